import type { UnitLevel } from '@beatbox/access';
import { Id, type Page, type UnitQuery } from '@beatbox/contracts';
import {
  type Call,
  containing,
  fold,
  type ListOptions,
  readCursor,
  type Repository,
  type TenantTable,
  toPage,
} from '@beatbox/platform';
import { sql } from 'kysely';
import { z } from 'zod';
import { present, type PresentedUnit } from '../units/present';
import { type Unit, Units } from '../units/unit.entity';

type Query = z.output<typeof UnitQuery>;
type Named = { id: string; foldedName: string };
const Cursor = z.tuple([z.string(), Id]);

/** A page of units or centres in the order of their names. */
export async function pageByName<Row extends Named, Item>(
  repository: Repository<Row>,
  conditions: ListOptions['where'],
  { q, limit, cursor }: Query,
  toItem: (row: Row) => Item,
): Promise<Page<Item>> {
  const after = readCursor(cursor, Cursor);
  const rows = await repository.list({
    where: [
      ...conditions,
      q && sql`folded_name like ${containing(fold(q))}`,
      after && sql`(folded_name, id) > (${after[0]}, ${after[1]})`,
    ],
    orderBy: sql`folded_name, id`,
    limit: limit + 1,
  });
  const { items, nextCursor } = toPage(rows, limit, (row) => [row.foldedName, row.id]);
  return { items: items.map(toItem), nextCursor };
}

export function listUnits(
  call: Call,
  level: UnitLevel | undefined,
  query: Query,
  units: TenantTable<Unit> = Units,
): Promise<Page<PresentedUnit>> {
  const { parentId, within } = query;
  const conditions = [
    level && sql`level = ${level}`,
    parentId && sql`parent_id = ${parentId}`,
    within && sql`unit_path && ${[within]}::uuid[]`,
  ];
  return pageByName(call.repository(units), conditions, query, present);
}
