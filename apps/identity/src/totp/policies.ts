import type { UnitPath } from '@beatbox/access';
import type { Actor } from '@beatbox/contracts';
import { isTransient, typedTables, type UnitsClient, Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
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

export async function mustEnrolTotp(work: Work, actor: Actor, units: readonly UnitPath[]): Promise<boolean> {
  return (await isTotpRequired(work, actor, units)) && !(await findAuthenticator(work, actor.id));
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
    sql<{ id: string }>`select distinct user_id as id from unit_access where unit_path && ${[id]}::uuid[]`,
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
