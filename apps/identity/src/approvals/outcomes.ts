import { type Holdings, isAdminRole, isWithin, lacks, type Permission, refuseChange } from '@beatbox/access';
import { type Call, Problem } from '@beatbox/platform';
import { sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import { lockTarget } from '../accounts/people';
import { allowChange } from '../delegation/delegate';
import { recordChanges } from '../delegation/record';
import { enforce } from '../delegation/refusals';
import { recordedHoldingsOf } from '../holdings/holdings';
import { storeApproved } from '../holdings/store';
import { followTerms, names } from '../mappings/terms';
import { allow, save } from '../roles/changes';
import { defineChange } from '../roles/definitions';
import { findRole } from '../roles/own-roles';
import { allowRedefinition } from '../roles/redefine';
import { type Approval, ApprovalPolicyEntity } from './approval.entities';

export const SECURITY = 'manage-security:businessunit';

/** What settling a request of each kind needs at its unit, beside the rights to make the change. */
export const SETTLED_WITH: Record<Approval['kind'], Permission> = {
  holding: 'edit:user',
  role: 'assign-permission:user',
  policy: SECURITY,
};

/**
 * Refuses anyone who had a part in asking, or whom it would benefit. Behind an agent stand those who control it, and
 * behind a mapping also the directory or provider that put the person in its group. Behind a person stand those who
 * have granted them a right to assign, which may have been to their own second address.
 */
export async function requireSecondAdmin(
  call: Call,
  actor: Holdings,
  { askedBy, userId, unitPath }: Approval,
): Promise<void> {
  const { id, actor: who, isSuperuser } = call.caller;
  const isAdmin = actor.roles.some((held) => isAdminRole(held.role) && isWithin(unitPath, held.unitPath));
  if (!isSuperuser && (who.kind !== 'user' || !isAdmin))
    throw new Problem(403, 'not-a-second-admin', 'Only a person with an admin role there can approve this.');
  const party = await call.unscoped.row(sql`
    with recursive behind (id) as (
      select ${askedBy}::uuid
      union select member.source from group_mappings asker
      join group_mappings alike on (alike.role, alike.unit_id) = (asker.role, asker.unit_id)
      join group_memberships member on member.billing_entity_id = alike.billing_entity_id
      where asker.id = ${askedBy} and member.user_id = ${userId ?? null} and ${names(sql`member.groups`, sql`alike.group_name`)}
      union select found.id from behind, lateral (
        select unnest(keepers) as id from agents where agents.id = behind.id
        -- A replica of release 0.1 records no sponsors.
        union select granted_by from overrides
        where user_id = behind.id and effect = 'grant' and permission like 'assign-%' and unit_path[1] = ${unitPath[0]}
        union select sponsor_id from sponsors where billing_entity_id = ${unitPath[0]}
          and user_id in (select behind.id union select id from user_aliases where user_id = behind.id)) found)
    select id from behind where id = ${id}
    union select id from users where id = ${id} and email = (select email from users where id = ${userId ?? null})`);
  if (party)
    throw new Problem(403, 'not-a-second-admin', 'You had a part in this request. Another admin must approve it.');
}

/** Refuses an approver who could not have asked for it. It takes no lock, and changes nothing. */
export async function requireRightsFor(call: Call, actor: Holdings, approval: Approval): Promise<void> {
  const { kind, subjectId, unitPath, terms } = approval;
  enforce(lacks(actor, SETTLED_WITH[kind], unitPath));
  if (kind === 'role')
    await allowRedefinition(call, actor, await findRole(call, subjectId), {
      added: [...(terms.permissions ?? [])],
      removed: [],
    });
  if (terms.change)
    enforce(refuseChange(actor, await recordedHoldingsOf(call, subjectId), await defineChange(call, terms.change)));
}

export async function carryOut(call: Call, { kind, subjectId, askedBy, terms }: Approval): Promise<void> {
  if (kind === 'policy') await call.unscoped.em.nativeDelete(ApprovalPolicyEntity, { billingEntityId: subjectId });
  if (kind === 'role')
    await save(
      call,
      await allow(call, subjectId, (role) => ({ permissions: [...role.permissions, ...(terms.permissions ?? [])] })),
    );
  if (terms.change) {
    const change = await defineChange(call, terms.change);
    await allowChange(call, await lockTarget(call, subjectId), change);
    await storeApproved(call, subjectId, [change], askedBy);
    await followTerms(call, sql`held.user_id = ${subjectId}`);
    recordChanges(call, call.endpoint.name, subjectId, [change]);
    recallAbilities(call, subjectId);
  }
}
