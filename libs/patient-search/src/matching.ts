import { allOf, type Condition } from '@beatbox/access/sql';
import { containing, wordsOf } from '@beatbox/platform';
import { sql } from 'kysely';

/** Whether a search has a word long enough to match few rows, which a trigram index then finds quickly. */
export function isNarrow(search: string): boolean {
  return wordsOf(search).some((word) => word.length > 3);
}

/**
 * `matchingWords` for a column `search` that ends in an ISO birth date. A date such as 3/4/1960 finds both 1960-04-03
 * and 1960-03-04. The trigrams of a date are in most rows, so both halves of its condition have indexes of their own.
 */
export function matchingPatient(search: string): Condition {
  return allOf(
    wordsOf(search).map((word) => {
      const [dates, inText] = [asIsoDates(word), sql`search like ${containing(word)}`];
      if (dates.length === 0) return inText;
      return sql`right(search, 10) = any(${dates}) or (${inText} and left(search, -10) ~ '[/.-][0-9]+[/.-]')`;
    }),
  );
}

function asIsoDates(word: string): string[] {
  if (/^\d{4}-\d\d-\d\d$/.test(word)) return [word];
  const [, first, second, year] =
    /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$/.exec(word)?.map((part) => part.padStart(2, '0')) ?? [];
  return year ? [`${year}-${second}-${first}`, `${year}-${first}-${second}`] : [];
}
