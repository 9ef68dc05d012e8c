import { SaxesParser } from 'saxes';
import type { Notice } from '../recording/notices';
import { RecordingError } from '../recording/recording';
import { decodeText } from '../recording/text';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

const MAX_NODES = 500_000;
const MAX_DEPTH = 100;

/** No entity that a document declares is ever expanded or fetched, so the tree is no larger than the text. */
export function parseXml(bytes: Uint8Array, notices: Notice[] = []): XmlElement {
  const parser = new SaxesParser();
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  let nodes = 0;
  const count = (): void => {
    if (++nodes > MAX_NODES || open.length > MAX_DEPTH) {
      throw new RecordingError(`XML may have at most ${MAX_NODES} elements and attributes, ${MAX_DEPTH} levels deep.`);
    }
  };
  const addText = (text: string): void => void (open[open.length - 1].text += text);
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) throw new RecordingError('XML that declares entities is not accepted.');
  });
  parser.on('attribute', count);
  parser.on('opentag', ({ name, attributes }) => {
    count();
    const element = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '' };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', () => {
    throw new RecordingError(`The XML is truncated or malformed at line ${parser.line}.`);
  });
  parser.write(mended(decodeText(bytes, declaredEncoding(bytes)), notices)).close();
  return document.children[0];
}

/** One that this platform can't decode is read as Windows-1252, which leaves the markup and the numbers whole. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(
    Buffer.from(bytes.subarray(0, 200)).toString('latin1'),
  )?.[1];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

/** Carts paste typed text into their XML unescaped, and pad the file's end. Neither touches the samples. */
function mended(text: string, notices: Notice[]): string {
  const whole = text.slice(0, text.lastIndexOf('>') + 1).trim();
  const sound = whole.replace(
    /(<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$))|&(?!(?:amp|lt|gt|quot|apos);|#(?:\d{1,7}|x[\da-fA-F]{1,6});)|<(?=[\s\d=<])|[^\t\n\r -\uffff]/gs,
    (found, literal?: string) => literal ?? { '&': '&amp;', '<': '&lt;' }[found] ?? ' ',
  );
  if (sound !== whole)
    notices.push({
      code: 'defect-forgiven',
      text: 'The XML has characters that it may not. It was read all the same.',
    });
  return sound;
}

/** The name of the first element, from the start of a file that may not be XML at all. */
export function rootName(head: Uint8Array): string | undefined {
  const text = decodeText(head).trimStart();
  if (!text.startsWith('<')) return undefined;
  return /<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([A-Za-z][\w.-]*)/.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1];
}

/** Every element at the end of a path of names such as `component/series`. */
export function select(from: XmlElement | undefined, path: string): XmlElement[] {
  return path
    .split('/')
    .reduce(
      (parents, step) => parents.flatMap(({ children }) => children.filter(({ name }) => name === step)),
      from ? [from] : [],
    );
}

export function descendants(from: XmlElement | undefined, name: string, found: XmlElement[] = []): XmlElement[] {
  for (const child of from?.children ?? []) {
    if (child.name === name) found.push(child);
    descendants(child, name, found);
  }
  return found;
}

export function textAt(from: XmlElement | undefined, path: string): string | undefined {
  return select(from, path).at(0)?.text.trim() || undefined;
}

export function attributeAt(from: XmlElement | undefined, path: string, attribute: string): string | undefined {
  return select(from, path).at(0)?.attributes[attribute];
}
