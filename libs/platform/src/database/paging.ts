import type { Page } from '@beatbox/contracts';
import type { z } from 'zod';
import { invalid } from '../errors/problem';

/** Makes a page from a query that asked for `limit + 1` rows. `keyOf` gives the values that the list is sorted by. */
export function toPage<Row>(rows: Row[], limit: number, keyOf: (row: Row) => unknown): Page<Row> {
  const items = rows.slice(0, limit);
  return { items, nextCursor: rows.length > limit ? writeCursor(keyOf(items[limit - 1])) : null };
}

export function writeCursor(key: unknown): string {
  return Buffer.from(JSON.stringify(key)).toString('base64url');
}

export function readCursor<Key extends z.ZodType>(cursor: string | undefined, key: Key): z.output<Key> | undefined {
  if (cursor === undefined) return undefined;
  try {
    return key.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString(), refuseNul));
  } catch {
    throw invalid('cursor', 'Not a cursor of this list');
  }
}

function refuseNul(_key: string, value: unknown): unknown {
  if (typeof value === 'string' && value.includes('\0')) throw new SyntaxError('NUL in a cursor');
  return value;
}
