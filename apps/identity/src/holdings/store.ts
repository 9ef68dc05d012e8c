import { type Change, unitIdOf } from '@beatbox/access';
import type { Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { reviewAgentsOf } from '../agents/review';
import { dropOvertaken, holdBack } from '../approvals/requests';
import { keepRoles } from '../roles/definitions';

/**
 * Every change to what an account holds passes here. It writes changes of one kind that have been allowed, less those that
 * must wait for a second admin, and returns what it wrote. The giver is a user or an agent.
 */
export async function store(
  work: Work,
  userId: string,
  changes: readonly Change[],
  giverId: string,
): Promise<Change[]> {
  if (changes.length === 0) return [];
  const free = await holdBack(work, userId, changes, giverId);
  await storeApproved(work, userId, free, giverId);
  return free;
}

/** Giving something again replaces its terms. */
export async function storeApproved(
  work: Work,
  userId: string,
  changes: readonly Change[],
  giverId: string,
): Promise<void> {
  await keepRoles(
    work,
    changes.flatMap((change) => (change.action === 'give-role' ? change.role : [])),
  );
  const rows = changes.map((change) => ({ ...change, unitId: unitIdOf(change.unitPath) }));
  const given = sql`jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
    given ("unitId" uuid, "unitPath" uuid[], role text, permission text, effect text, "expiresAt" timestamptz)`;
  const columns = sql`user_id, granted_by, unit_id, unit_path`;
  const values = sql`${userId}::uuid, ${giverId}::uuid, "unitId", "unitPath"`;
  const newTerms = sql`expires_at = excluded.expires_at, granted_by = excluded.granted_by, granted_at = now()`;
  const named = sql`held using ${given} where user_id = ${userId} and unit_id = "unitId"`;
  const outsideAccess = sql`held where user_id = ${userId} and not exists (
    select from unit_access own where own.user_id = held.user_id and own.unit_id = any(held.unit_path))`;

  const statements: Record<Change['action'], RawBuilder<unknown>[]> = {
    // Access that a group gave is given anew, so that it no longer ends with that group.
    'give-access': [
      sql`insert into unit_access as held (${columns}) select ${values} from ${given}
        on conflict (user_id, unit_id) do update set granted_by = excluded.granted_by, granted_at = now()
        where held.granted_by in (select id from group_mappings)`,
    ],
    'take-access': [
      sql`delete from unit_access ${named}`,
      sql`delete from held_roles ${outsideAccess}`,
      sql`delete from overrides ${outsideAccess}`,
    ],
    'give-role': [
      sql`insert into held_roles (${columns}, role, expires_at) select ${values}, role, "expiresAt" from ${given}
        on conflict (user_id, role, unit_id) do update set ${newTerms}`,
    ],
    'take-role': [sql`delete from held_roles ${named} and held.role = given.role`],
    'set-override': [
      sql`insert into overrides (${columns}, permission, effect, expires_at)
        select ${values}, permission, effect, "expiresAt" from ${given}
        on conflict (user_id, permission, unit_id) do update set effect = excluded.effect, ${newTerms}`,
      sql`insert into sponsors select ${userId}::uuid, "unitPath"[1], ${giverId}::uuid from ${given}
        where effect = 'grant' and permission like 'assign-%' on conflict do nothing`,
    ],
    'clear-override': [sql`delete from overrides ${named} and held.permission = given.permission`],
  };
  for (const statement of changes.length > 0 ? statements[changes[0].action] : []) await work.unscoped.rows(statement);
  await dropOvertaken(work, userId, changes);
  await reviewAgentsOf(work, userId);
}
