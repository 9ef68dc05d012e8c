import { allOf, type Condition } from '@beatbox/access/sql';
import { sql } from 'kysely';

/** A pattern for `like` that matches the text anywhere, with % and _ as plain characters. */
export function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, '\\$&')}%`;
}

/** Letters that Unicode does not decompose, and that people type without their stroke or ligature. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

/** Text as a search compares it: blind to case, accents, spacing and the kind of apostrophe. */
export function fold(text: string): string {
  return text
    .replace(/[’‘ʼʻ`´′]/g, "'")
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN[letter])
    .replace(/\s+/g, ' ')
    .normalize('NFC')
    .trim();
}

/** One character can fold to eighteen, which would fit neither an index nor a cursor. */
export function clip(folded: string): string {
  return [...folded].slice(0, 250).join('');
}

/** A name as a list sorts by it. */
export function foldName(name: string): string {
  return clip(fold(name));
}

export function wordsOf(search: string): string[] {
  return fold(search).split(/[ ,]+/).filter(Boolean);
}

/** Finds every word of a search in a column of folded text. */
export function matchingWords(column: string, search: string): Condition {
  return allOf(wordsOf(search).map((word) => sql`${sql.ref(column)} like ${containing(word)}`));
}
