import bidiFactory from 'bidi-js';

const bidi = bidiFactory();

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;
const MARK = { ltr: '\u200e', rtl: '\u200f' } as const;
/** What a report puts between the fields of a line. They stay in their order, whatever the script of each. */
const FIELD_SEPARATOR = /( · )/;

type Direction = keyof typeof MARK;

/** That of most of its words: a conclusion in Hebrew may well start with "AF", and one in English with a name. */
function directionOf(text: string): Direction {
  if (text.startsWith(MARK.rtl)) return 'rtl';
  if (text.startsWith(MARK.ltr) || FIELD_SEPARATOR.test(text)) return 'ltr';
  const words = text.replace(/\u2068[^\u2069]*/g, '').match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
  const balance = words.reduce((sum, word) => sum + (RIGHT_TO_LEFT.test(word) ? 1 : -1), 0);
  return balance > 0 || (balance === 0 && RIGHT_TO_LEFT.test(words[0] ?? '')) ? 'rtl' : 'ltr';
}

/** What each line of a wrapped paragraph starts with, so that it keeps the paragraph's direction. */
export function directionMark(paragraph: string): string {
  return RIGHT_TO_LEFT.test(paragraph) ? MARK[directionOf(paragraph)] : '';
}

export function isRightToLeft(line: string): boolean {
  return line.startsWith(MARK.rtl);
}

/** Keeps a name inside a sentence from drawing the numbers and punctuation around it into its own direction. */
export function isolated(text: string): string {
  return RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}

/** The Unicode bidirectional algorithm's level for each UTF-16 unit. Odd levels run from right to left. */
export function levelsOf(line: string): ArrayLike<number> | undefined {
  if (!RIGHT_TO_LEFT.test(line) && !isRightToLeft(line)) return undefined;
  const fields = isRightToLeft(line) ? [line] : line.split(FIELD_SEPARATOR);
  return fields.flatMap((field) => [...bidi.getEmbeddingLevels(field, directionOf(field)).levels]);
}

/** From the order of reading to that on the page: each stretch at a level or above is turned round, highest first. */
export function fromLeftToRight<T extends { level: number }>(runs: readonly T[], level = 1): T[] {
  const ordered: T[] = [];
  for (let from = 0, to = 0; from < runs.length; from = to) {
    while (to < runs.length && runs[to].level >= level) to++;
    if (to === from) ordered.push(runs[to++]);
    else ordered.push(...fromLeftToRight(runs.slice(from, to), level + 1).reverse());
  }
  return ordered;
}
