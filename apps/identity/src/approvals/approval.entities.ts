import type { Change, Permission } from '@beatbox/access';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

/** A billing entity that has a row here requires a second admin's approval for whatever lets someone sign. */
export const ApprovalPolicyEntity = defineEntity({
  name: 'ApprovalPolicy',
  tableName: 'approval_policies',
  properties: { billingEntityId: p.uuid().primary() },
});

/** A request that waits. Once it is settled, only the audit trail remembers it. */
export const ApprovalEntity = defineEntity({
  name: 'Approval',
  tableName: 'approvals',
  properties: {
    id: p.uuid().primary(),
    kind: p.text().$type<'holding' | 'role' | 'policy'>(),
    /** The user, the own role or the billing entity that it would change. */
    subjectId: p.uuid(),
    /** The subject, if it is a user, so that the request goes with a deleted invitation. */
    userId: p.uuid().nullable(),
    /** A holding's role or permission. */
    name: p.text(),
    unitId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    terms: p.json<{ change?: Change; permissions?: readonly Permission[] }>(),
    askedBy: p.uuid(),
    askedAt: p.datetime(3).defaultRaw('now()'),
    announced: p.boolean().default(false),
  },
});
export type Approval = InferEntity<typeof ApprovalEntity>;

/** Who has ever granted a user or an invitation an `assign-` permission. Taking the grant back does not hide that. */
export const SponsorEntity = defineEntity({
  name: 'Sponsor',
  tableName: 'sponsors',
  properties: { userId: p.uuid().primary(), billingEntityId: p.uuid().primary(), sponsorId: p.uuid().primary() },
});
