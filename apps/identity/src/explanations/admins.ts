import type { Need } from '@beatbox/access';
import { readSettings, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { z } from 'zod';
import { holdersOf } from './decisions';

const MOST_ADMINS_TOLD = 20;

/** The addresses of the people who hold a permission at a unit or, if none does, of the Superusers. */
export async function adminsWith(work: Work, need: Need, exceptId?: string): Promise<string[]> {
  const admins = await work.unscoped.rows(sql<{ email: string }>`
    select email from users
    where kind = 'user' and id in (select user_id from unit_access where unit_id = any(${need.unitPath}::uuid[]))
      and id is distinct from ${exceptId ?? null} and ${holdersOf(need)}
    order by email limit ${MOST_ADMINS_TOLD}`);
  const operators = sql<{ email: string }>`select email from users where kind = 'superuser' and status = 'active'`;
  return (admins.length > 0 ? admins : await work.unscoped.rows(operators)).map(({ email }) => email);
}

/** The console's page of all that waits for an admin. */
export function oversightUrl(): string {
  return `${readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL.replace(/\/$/, '')}/admin/oversight`;
}
