import type { Work } from '@beatbox/platform';
import { tables } from '../tables';

/** Rows that refer to the user can still be added meanwhile. */
export async function lockUserRow(work: Work, id: string): Promise<void> {
  await work.unscoped.rows(tables.selectFrom('users').select('id').where('id', '=', id).forNoKeyUpdate());
}
