import { allOf, anyOf, type Condition } from '@beatbox/access/sql';
import { containing, wordsOf } from '@beatbox/platform';
import { sql } from 'kysely';
import { type Term, termsOf } from './terms';

/** Whether a search has a word long enough to match few rows, which a trigram index then finds quickly. */
export function isNarrow(search: string): boolean {
  return wordsOf(search).some((word) => word.length > 3);
}

/** The word of a search that is one plain word and nothing else, as it is looked for. */
export function soleWordOf(search: string): string | undefined {
  const [term, ...others] = termsOf(search);
  const isPlain = term && others.length === 0 && term.words.length === 1 && term.dates.length === 0 && !term.card;
  return isPlain ? term.words[0].replaceAll("'", '') : undefined;
}

/** Finds every term of a search in a column `search` that ends in an ISO birth date, with or without apostrophes. */
export function matchingPatient(search: string, holds: (card: string) => Condition): Condition {
  return allOf(
    termsOf(search).map((term) =>
      anyOf([
        inText(term),
        ...(term.dates.length > 0 ? [sql<boolean>`right(search, 10) = any(${term.dates})`] : []),
        ...(term.card ? [holds(term.card)] : []),
      ]),
    ),
  );
}

/** The trigrams of a date are in most rows, so record numbers that look like one have an index of their own. */
function inText({ words, dates }: Term): Condition {
  const isInFigures = dates.length > 0 && /^[\d/.-]+$/.test(words.join(' '));
  return allOf([
    ...words.map((word): Condition => sql`replace(search, '''', '') like ${containing(word.replaceAll("'", ''))}`),
    isInFigures && sql`left(search, -10) ~ '[/.-][0-9]+[/.-]'`,
  ]);
}
