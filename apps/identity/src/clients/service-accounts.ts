import { isWithin, lacks, unitIdOf, type UnitPath } from '@beatbox/access';
import type { Condition } from '@beatbox/access/sql';
import type { ServiceAccount } from '@beatbox/contracts';
import { type Call, conflict, invalid, notFound, type TenantTable, visibleWith } from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { lockTarget, refuseSelf, type Target } from '../accounts/people';
import { agentRuns, ownershipOf } from '../agents/ownership';
import { enforce } from '../delegation/refusals';
import { HOLDING_COLUMNS } from '../holdings/holdings';
import { secretUseOf } from './secrets';
import { ServiceAccountEntity } from './service-account.entity';

export const MANAGE = 'manage:integration';

const ServiceAccounts: TenantTable<InferEntity<typeof ServiceAccountEntity>> = {
  entity: ServiceAccountEntity,
  noun: 'service account',
  ...visibleWith(MANAGE),
};

/** Those in the caller's reach, oldest first. */
export async function findServiceAccounts(call: Call, where: Condition, limit: number): Promise<ServiceAccount[]> {
  const rows = await call.repository(ServiceAccounts).rows(sql<Omit<ServiceAccount, 'unitId'>>`
    select id, first_name as name, unit_path as "unitPath", created_at as "createdAt", ${sql.join(HOLDING_COLUMNS)}, secret.*,
      ${ownershipOf(sql`users.id`)} as ownership,
      case when status <> 'active' then 'revoked' when ${agentRuns(sql`users.id`)} then 'active' else 'ended' end as status
    from service_accounts join users using (id), lateral (${secretUseOf(sql.ref('users.id'))}) secret
    where ${where}
    order by created_at, id limit ${limit}`);
  return rows.map((row) => ({ ...row, unitId: unitIdOf(row.unitPath) }));
}

export async function findServiceAccount(call: Call, id: string): Promise<ServiceAccount> {
  const [account] = await findServiceAccounts(call, sql`id = ${id}`, 1);
  if (!account) throw notFound('service account');
  return account;
}

/** Locks one that is still active, for a change by a caller who manages all of its unit. */
export async function lockServiceAccount(call: Call, id: string): Promise<Target & { unitPath: UnitPath }> {
  const { unitPath } = await findServiceAccount(call, id);
  const target = await lockTarget(call, id);
  await refuseSelf(call, target.user);
  call.require(MANAGE, { unitPath });
  enforce(lacks(target.actor, MANAGE, unitPath));
  if (target.user.status !== 'active') throw conflict('wrong-status', 'This service account is revoked.', 'revoked');
  return { ...target, unitPath };
}

export function requireWithin(own: UnitPath, roles: readonly { unitPath: UnitPath }[]): void {
  if (roles.some(({ unitPath }) => !isWithin(unitPath, own)))
    throw invalid('unitId', "A service account's roles are held at its own unit or below");
}
