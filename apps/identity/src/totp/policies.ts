import type { UnitPath } from '@beatbox/access';
import type { Actor } from '@beatbox/contracts';
import { isTransient, typedTables, type UnitsClient, Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import { inTenants, type UserHoldings } from '../holdings/holdings';
import { tables } from '../tables';
import { findAuthenticator } from './authenticators';
import { TotpPolicyEntity } from './totp.entities';

// Identity keeps its own copy of which billing entities require an authenticator. Every lease depends on that, and
// leases must not stop when business-units does.

interface Policy {
  id: string;
  requireTotp: boolean;
  version: number;
}

function billingEntitiesOf(units: readonly UnitPath[]): string[] {
  return [...new Set(units.map(([id]) => id))];
}

export async function isTotpRequired(work: Work, actor: Actor, units: readonly UnitPath[]): Promise<boolean> {
  if (actor.kind !== 'user') return false;
  return (
    (await work.unscoped.em.count(TotpPolicyEntity, { billingEntityId: billingEntitiesOf(units), required: true })) > 0
  );
}

/** The billing entities that stay closed to this person until they enrol an authenticator. */
export async function awaitingTotp(work: Work, actor: Actor, units: readonly UnitPath[]): Promise<string[]> {
  if (actor.kind !== 'user') return [];
  const strict = await work.unscoped.em.find(TotpPolicyEntity, {
    billingEntityId: billingEntitiesOf(units),
    required: true,
  });
  return strict.length === 0 || (await findAuthenticator(work, actor.id))
    ? []
    : strict.map((one) => one.billingEntityId);
}

/** Whether they can do nothing else. Rule 9: one tenant's requirement does not stop their work in another. */
export async function mustEnrolTotp(work: Work, actor: Actor, units: readonly UnitPath[]): Promise<boolean> {
  const closed = await awaitingTotp(work, actor, units);
  return closed.length > 0 && closed.length === billingEntitiesOf(units).length;
}

/** Holdings less the tenants that wait for an authenticator. If all do, they stay whole, and `mustEnrol`. */
export async function openWithoutTotp(
  work: Work,
  actor: Actor,
  holdings: UserHoldings,
): Promise<UserHoldings & { mustEnrol: boolean }> {
  const closed = await awaitingTotp(work, actor, holdings.access);
  const open = billingEntitiesOf(holdings.access).filter((id) => !closed.includes(id));
  const mustEnrol = closed.length > 0 && open.length === 0;
  return { ...(mustEnrol ? holdings : inTenants(holdings, open)), mustEnrol };
}

export async function rememberPolicy(work: Work, { id, requireTotp: required, version }: Policy): Promise<void> {
  const saved = await work.unscoped.row(
    typedTables(TotpPolicyEntity)
      .insertInto('totp_policies')
      .values({ billing_entity_id: id, required, version })
      .onConflict((known) =>
        known
          .column('billing_entity_id')
          .doUpdateSet({ required, version })
          .where('totp_policies.version', '<', version),
      )
      .returning('version'),
  );
  if (!saved) return;
  const members = await work.unscoped.rows(
    tables
      .selectFrom('unit_access')
      .select('user_id as id')
      .distinct()
      .where('unit_path', '&&', sql<string[]>`${[id]}::uuid[]`),
  );
  recallAbilities(work, ...members.map((member) => member.id));
}

/** Brings the copy up to date, so that a login does not get ahead of an event. In an outage the copy stands. */
export async function learnPolicies(work: Work, client: UnitsClient, units: readonly UnitPath[]): Promise<void> {
  const ids = billingEntitiesOf(units).slice(0, 1000);
  if (ids.length === 0) return;
  const [known, policies] = await Promise.all([
    work.unscoped.em.find(TotpPolicyEntity, { billingEntityId: ids, required: true }),
    client.lookUpUnits(work, { ids }, { deadlineMs: 2000 }).catch((error: unknown) => {
      if (!isTransient(error)) throw error;
      return [];
    }),
  ]);
  for (const policy of policies) {
    if (policy.requireTotp === known.some(({ billingEntityId }) => billingEntityId === policy.id)) continue;
    const apart = new Work(work.runtime);
    await apart.transaction(() => rememberPolicy(apart, policy));
  }
}
