import { type Compilable, type RawBuilder, sql } from 'kysely';
import type pg from 'pg';

const MARK = '/* prepared */';
const names = new Map<string, string>();

/**
 * Has each connection parse and plan a statement once. It is for a hot statement whose text never varies, and whose
 * best plan does not depend on its values.
 */
export function prepared<Row>(statement: RawBuilder<Row> | Compilable<Row>): RawBuilder<Row> {
  return sql`${statement} ${sql.raw(MARK)}`;
}

/** Kysely passes only text and values to the driver, so the mark in the text stands for a name. */
export function nameMarkedStatements(client: pg.ClientBase): void {
  const query = client.query.bind(client) as (...values: unknown[]) => unknown;
  client.query = ((text: unknown, ...rest: unknown[]) => {
    if (typeof text !== 'string' || !text.endsWith(MARK)) return query(text, ...rest);
    if (!names.has(text)) names.set(text, `statement ${names.size}`);
    return query({ text, name: names.get(text) }, ...rest);
  }) as typeof client.query;
}
