import type { Need } from '@beatbox/access';
import { readSettings, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { z } from 'zod';
import { tables } from '../tables';
import { holdersOf } from './decisions';

const MOST_ADMINS_TOLD = 20;

/** The addresses of the people who hold a permission at a unit or, if none does, of the Superusers. */
export async function adminsWith(work: Work, need: Need, exceptId?: string): Promise<string[]> {
  const addresses = tables.selectFrom('users').select('email');
  const members = tables
    .selectFrom('unit_access')
    .select('user_id')
    .where('unit_id', '=', sql<string>`any(${need.unitPath}::uuid[])`);
  const admins = await work.unscoped.rows(
    addresses
      .where('kind', '=', 'user')
      .where('id', 'in', members)
      .where('id', 'is distinct from', exceptId ?? null)
      .where(holdersOf(need))
      .orderBy('email')
      .limit(MOST_ADMINS_TOLD),
  );
  const operators = addresses.where((is) => is.and({ kind: 'superuser', status: 'active' }));
  return (admins.length > 0 ? admins : await work.unscoped.rows(operators)).map(({ email }) => email);
}

/** The console's page of all that waits for an admin. */
export function oversightUrl(): string {
  return `${readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL.replace(/\/$/, '')}/admin/oversight`;
}
