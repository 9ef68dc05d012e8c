import type { Work } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import type { StoredAgent } from '../agents/agent.entity';
import { tables } from '../tables';

/** Rule 8: the roles that a mapping gave end when it does. */
export async function followMappingsEnd(work: Work, { id, endsAt = null }: StoredAgent): Promise<void> {
  const holders = await work.unscoped.rows(
    tables
      .updateTable('held_roles')
      .set({ expires_at: endsAt })
      .where('granted_by', '=', id)
      .where('expires_at', 'is distinct from', endsAt?.toISOString() ?? null)
      .returning('user_id as id'),
  );
  if (holders.length > 0) recallAbilities(work, ...holders.map((holder) => holder.id));
}
