import type { Call, Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { hasLeftIn, rejoinTenant } from '../accounts/departures';
import { foldedNameOf, type User, UserEntity } from '../accounts/user.entity';
import { agentRuns } from '../agents/ownership';
import { joinAccount } from '../invitations/join';
import { isMapped } from '../mappings/apply';
import type { Claims } from '../providers/claims';
import type { Provider } from '../providers/provider.entities';
import { tables } from '../tables';

/** A directory takes its leavers out itself, so the people whom it lists stay invited when their link has expired. */
const HAS_LAPSED = sql<boolean>`(coalesce(invitation_expires_at <= now(), false) and not exists (
  select from unit_access join agents on agents.id = granted_by
  where user_id = users.id and agents.kind = 'directory' and not revoked and ${agentRuns(sql`granted_by`)}))`;

/** Whether the tenant has this person, has invited them, or maps one of their groups. Never one whom it has let go. */
export async function isExpected(work: Work, { unitId }: Provider, { email, groups }: Claims): Promise<boolean> {
  const known = await work.unscoped.rows(
    tables
      .selectFrom('users')
      .select([hasLeftIn(unitId).as('hasLeft'), HAS_LAPSED.as('hasLapsed')])
      .where('email', '=', email ?? null)
      .where(sql<boolean>`exists (select from unit_access where user_id = users.id and unit_path[1] = ${unitId})`),
  );
  if (known.some(({ hasLeft }) => hasLeft)) return false;
  return known.some(({ hasLapsed }) => !hasLapsed) || isMapped(work, unitId, groups);
}

/** The mailed code shows all that an invitation's link would, so this tenant's open invitations are accepted with it. */
export async function welcome(
  call: Call,
  { unitId }: Provider,
  claims: Claims & { email: string },
  known: User | null,
): Promise<string> {
  const { em } = call.unscoped;
  const open = await call.unscoped.rows(
    tables
      .selectFrom('users')
      .select('id')
      .where('email', '=', claims.email)
      .where('status', '=', 'invitation-sent')
      .where(({ not }) => not(HAS_LAPSED))
      .where(sql<boolean>`(select bool_and(unit_path[1] = ${unitId}) from unit_access where user_id = users.id)`)
      .orderBy('created_at')
      .forNoKeyUpdate(),
  );
  const invitations = await em.find(
    UserEntity,
    open.map(({ id }) => id),
    { orderBy: { createdAt: 'asc' } },
  );
  if (known) await wake(call, known.id, unitId);
  const account = known
    ? await em.refreshOrFail(known)
    : Object.assign(invitations.shift() ?? newAccount(call, claims), {
        status: 'active',
        invitationHash: null,
        invitationExpiresAt: null,
      });
  await em.flush();
  for (const invited of invitations) await joinAccount(call, invited, account);
  await em.flush();
  return account.id;
}

/** An account that has left all its other tenants is inactive, which is no bar to joining this one. */
export async function wake(work: Work, userId: string, tenantId: string): Promise<void> {
  const stranger = await work.unscoped.row(sql`
    select id from users where id = ${userId} and status = 'inactive'
      and not exists (select from unit_access where user_id = users.id and unit_path[1] = ${tenantId})
      and not exists (select from departures where user_id = users.id and tenant_id = ${tenantId})`);
  if (stranger) await rejoinTenant(work, userId, tenantId);
}

function newAccount(work: Work, { email, firstName, lastName }: Claims & { email: string }): User {
  const name = { firstName: firstName ?? '', lastName: lastName ?? email.split('@')[0] };
  return work.unscoped.em.create(UserEntity, {
    ...name,
    id: randomUUID(),
    kind: 'user',
    email,
    foldedName: foldedNameOf(name),
    status: 'active',
  });
}
