import { type Change, hasAccess, type HeldRole, isWithin, unitIdOf, type UnitPath } from '@beatbox/access';
import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import { agentRuns } from '../agents/ownership';
import { recordChanges } from '../delegation/record';
import { holdingsOf, IS_CURRENT } from '../holdings/holdings';
import { requireWithinLimits } from '../holdings/limits';
import { store } from '../holdings/store';
import { defineRoles } from '../roles/definitions';
import { followTerms, sourcesFor, termFor } from './terms';

/** A role that a mapping would give. It expires with the grant that the mapping, or its source, was made under. */
interface Due extends HeldRole {
  id: string;
  group: string;
}

/** Access, a role or an override in the tenant. With a `group`, a mapping gave it. */
interface Holding {
  kind: 'access' | 'role' | 'override';
  role: string;
  unitPath: UnitPath;
  giverId: string;
  group: string | null;
}

type Step = [change: Change, mapping: { id: string; group: string }];

/** Longest lasting first. By rule 4, none that the person controls; that goes by address, which an invitation shares. */
export function mappingsFor(work: Work, userId: string, billingEntityId: string): Promise<Due[]> {
  return work.unscoped.rows(sql`
    select mapping.id, group_name as group, role, mapping.unit_path as "unitPath", ${termFor(sql`person.id`)} as "expiresAt"
    from group_mappings mapping join agents agent using (id), users person
    where mapping.billing_entity_id = ${billingEntityId} and ${agentRuns(sql`mapping.id`)}
      and person.id = ${userId} and person.kind = 'user'
      and not exists (select from users keeper where keeper.id = any(agent.keepers) and keeper.email = person.email)
      and exists (${sourcesFor(sql`person.id`)})
    order by "expiresAt" desc nulls first, mapping.created_at, mapping.id`);
}

const keyOf = ({ role, unitPath }: HeldRole): string => `${role} ${unitIdOf(unitPath)}`;

/** Gives and takes, for a locked person. It leaves alone all that was given by hand, and the access which that rests on. */
export async function align(
  work: Work,
  userId: string,
  billingEntityId: string,
  { before, after }: { before: Due[]; after: Due[] },
): Promise<void> {
  const held = await holdingsIn(work, userId, billingEntityId);
  const byHand = held.filter(({ group }) => group === null);
  const mapped = held.flatMap(({ group, giverId: id, ...holding }) =>
    group === null ? [] : { ...holding, id, group },
  );
  const manual = new Set(byHand.filter(({ kind }) => kind === 'role').map(keyOf));
  const due = firstOfEach(after.filter((mapping) => !manual.has(keyOf(mapping))));
  const roles = firstOfEach(mapped.filter(({ kind }) => kind === 'role'));

  const steps: Step[] = [];
  const access = held.filter(({ kind }) => kind === 'access').map(({ unitPath }) => unitPath);
  const manualAccess = byHand.filter(({ kind }) => kind === 'access').map(({ unitPath }) => unitPath);
  const uncovered = [...due.values()].filter(({ unitPath }) => !hasAccess({ access: manualAccess }, unitPath));
  const needed = new Map(uncovered.map((mapping) => [unitIdOf(mapping.unitPath), mapping]));
  for (const [unitId, mapping] of needed) {
    if (!access.some((path) => unitIdOf(path) === unitId))
      steps.push([{ action: 'give-access', unitPath: mapping.unitPath }, mapping]);
    else await handOver(work, 'unit_access', userId, mapping);
  }
  for (const [key, mapping] of due) {
    const { role, unitPath, expiresAt } = mapping;
    if (!roles.has(key))
      steps.push([
        (await defineRoles(work, [{ action: 'give-role' as const, role, unitPath, expiresAt }]))[0],
        mapping,
      ]);
    else if (roles.get(key)?.id !== mapping.id) await handOver(work, 'held_roles', userId, mapping);
  }
  // A role that is no longer due may still be waiting for approval, and taking it withdraws the request.
  for (const [key, { role, unitPath, ...mapping }] of firstOfEach<Due>([...roles.values(), ...before])) {
    if (!due.has(key) && !manual.has(key)) steps.push([{ action: 'take-role', role, unitPath }, mapping]);
  }
  for (const { kind, unitPath, ...mapping } of mapped) {
    const bears = (other: Holding): boolean =>
      other.kind !== 'access' &&
      isWithin(other.unitPath, unitPath) &&
      !hasAccess({ access: manualAccess }, other.unitPath);
    if (kind === 'access' && !needed.has(unitIdOf(unitPath)) && !byHand.some(bears))
      steps.push([{ action: 'take-access', unitPath }, mapping]);
  }
  if (steps.length > 0) await makeChanges(work, userId, billingEntityId, steps);
  await followTerms(work, sql`held.user_id = ${userId} and held.unit_path[1] = ${billingEntityId}`);
}

async function makeChanges(work: Work, userId: string, billingEntityId: string, steps: readonly Step[]): Promise<void> {
  for (const [change, { id, group }] of steps) {
    const made = await store(work, userId, [change], id);
    recordChanges(work, 'identity.apply-groups', userId, made, { group, mappingId: id });
  }
  if (steps.some(([{ action }]) => action.startsWith('give')))
    requireWithinLimits(await holdingsOf(work, userId), [billingEntityId]);
  recallAbilities(work, userId);
}

/** What one mapping gave and another still gives is no change to the person's rights, and needs no new approval. */
async function handOver(work: Work, table: 'unit_access' | 'held_roles', userId: string, to: Due): Promise<void> {
  const isRole = table === 'held_roles';
  await work.unscoped.rows(sql`
    update ${sql.table(table)} set granted_by = ${to.id}
    where user_id = ${userId} and unit_id = ${unitIdOf(to.unitPath)} and granted_by <> ${to.id} ${isRole ? sql`and role = ${to.role}` : sql``}`);
}

/** A mapped role that has expired is among them, since adopting its mapping would bring it back. */
function holdingsIn(work: Work, userId: string, billingEntityId: string): Promise<Holding[]> {
  return work.unscoped.rows(sql`
    select kind, held.role, held.unit_path as "unitPath", granted_by as "giverId", group_name as group
    from (
      select user_id, unit_path, granted_by, null::timestamptz as expires_at, 'access' as kind, '' as role from unit_access
      union all select user_id, unit_path, granted_by, expires_at, 'role', role from held_roles
      union all select user_id, unit_path, null, expires_at, 'override', '' from overrides
    ) held left join group_mappings mapping on mapping.id = granted_by
    where user_id = ${userId} and held.unit_path[1] = ${billingEntityId} and (mapping.id is not null or ${IS_CURRENT})`);
}

function firstOfEach<Item extends HeldRole>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.toReversed().map((item) => [keyOf(item), item]));
}
