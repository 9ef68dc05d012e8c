import { visibleIn } from '@beatbox/contracts';
import { fold, wordsOf } from '@beatbox/platform';

/** One thing that a search asks for. It is met by all of its words, or else by one of its dates or by its card. */
export interface Term {
  words: string[];
  dates: string[];
  /** The first nine digits of a Medicare number, which stay the same when a card is replaced. */
  card?: string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MONTH = `(?<month>${MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join('|')}|sept)\\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;

/** What may be typed with spaces in it. */
const PHRASES = [
  `${DAY}[ /.-]?${MONTH}[ ,/-]*${YEAR}`,
  `${MONTH}[ /-]?${DAY}[ ,/-]+${YEAR}`,
  String.raw`(?<card>[2-6]\d{3}[ -]?\d{5})[ -]?\d(?:[ /-]*\d)?`,
].map((phrase) => new RegExp(`(?<![^ ,])${phrase}(?![^ ,])`, 'g'));

export function termsOf(search: string): Term[] {
  const phrases: Term[] = [];
  let rest = fold(visibleIn(search));
  for (const pattern of PHRASES) {
    for (const { 0: text, groups: { day, month, year, card } = {} } of rest.matchAll(pattern)) {
      const place = String(MONTHS.findIndex((name) => name.startsWith(month)) + 1);
      const words = wordsOf(text);
      phrases.push(
        card ? { words, dates: [], card: card.replace(/\D/g, '') } : { words, dates: isoDates(year, place, day) },
      );
    }
    rest = rest.replace(pattern, ' ');
  }
  return [...phrases, ...wordsOf(rest).map((word) => ({ words: [word], dates: datesInFigures(word) }))];
}

/** 3/4/1960 is both 3 April and 4 March. */
function datesInFigures(word: string): string[] {
  const [, ...iso] = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)$/.exec(word) ?? [];
  if (iso.length > 0) return isoDates(iso[0], iso[1], iso[2]);
  const [, first, second, year] = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4}|\d\d)$/.exec(word) ?? [];
  return year ? [...isoDates(year, second, first), ...isoDates(year, first, second)] : [];
}

function isoDates(year: string, month: string, day: string): string[] {
  const years = year.length === 2 ? [`19${year}`, `20${year}`] : [year];
  return years.map((whole) => `${whole}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`);
}

export function cardsIn(search: string): string[] {
  return termsOf(search).flatMap(({ card }) => card ?? []);
}
