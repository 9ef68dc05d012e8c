import { isUtf8 } from 'node:buffer';

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else in the `legacy` encoding. */
export function decodeText(bytes: Uint8Array, legacy = 'windows-1252'): string {
  return new TextDecoder(encodingOf(bytes) ?? legacy).decode(bytes);
}

/** The comment with which a generated WFDB header or CSV file says that no patient gave it. */
export const marksSynthetic = (line: string): boolean => /^#\s*synthetic/i.test(line);

function encodingOf(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && c === 0)) return 'utf-16be';
  return (a === 0xef && b === 0xbb && c === 0xbf) || isUtf8(bytes) ? 'utf-8' : undefined;
}
