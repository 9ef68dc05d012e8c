import { z } from 'zod';
import { Actor, Id, IdParams, Instant, pageOf, paging, PermissionName, RoleId, route, UnitPath } from '../core';

const POLICY = '/billing-entities/{id}/approval-policy';

const ApprovalPolicy = z
  .object({
    required: z.boolean(),
    awaitingApproval: Id.nullable().describe('The request to stop requiring it, if one waits'),
  })
  .meta({ id: 'ApprovalPolicy' });

export const getApprovalPolicy = route('identity.get-approval-policy', `GET ${POLICY}`, {
  summary: "Read whether letting someone sign needs a second admin's approval",
  access: 'view-billing-entity:businessunit',
  effect: 'lookup',
  params: IdParams,
  reply: ApprovalPolicy,
});

export const setApprovalPolicy = route('identity.set-approval-policy', `PUT ${POLICY}`, {
  summary: "Require a second admin's approval for anything that gives a `confirm-` permission",
  description:
    'Those who can sign already go on doing so. To stop requiring it needs approval too, unless the Superuser asks.',
  access: 'manage-security:businessunit',
  params: IdParams,
  body: z.strictObject({ required: z.boolean() }),
  reply: ApprovalPolicy,
});

export const Approval = z
  .object({
    id: Id,
    action: z
      .enum(['give-role', 'grant', 'lift-deny', 'widen-role', 'end-policy'])
      .describe('`lift-deny` clears a deny or, with `expiresAt`, shortens it'),
    user: Actor.extend({ email: z.string() }).nullable().describe('Whose rights would change'),
    role: RoleId.nullable(),
    roleName: z.string().nullable().describe('For an own role'),
    permissions: z
      .array(PermissionName)
      .describe('Those that would be granted, no longer denied, or added to the role'),
    unitId: Id,
    unitPath: UnitPath,
    expiresAt: Instant.nullable(),
    askedBy: z.object({ id: Id, name: z.string() }).describe('A person, or an agent such as a group mapping'),
    askedAt: Instant,
    mayApprove: z.boolean(),
    mayDecline: z.boolean(),
  })
  .meta({ id: 'Approval' });
export type Approval = z.infer<typeof Approval>;

export const listApprovals = route('identity.list-approvals', 'GET /approvals', {
  summary: 'List the changes that wait for a second admin, oldest first',
  access: 'view:user',
  effect: 'lookup',
  query: z.strictObject({ ...paging, userId: Id.optional() }),
  reply: pageOf(Approval),
});

const oneApproval = { access: 'view:user', params: IdParams } as const;

export const getApproval = route('identity.get-approval', 'GET /approvals/{id}', {
  ...oneApproval,
  summary: 'Read a change that waits for a second admin',
  effect: 'lookup',
  reply: Approval,
});

export const approveChange = route('identity.approve-change', 'POST /approvals/{id}/approve', {
  ...oneApproval,
  summary: 'Approve a change, which is then made',
  description:
    'For a person with an admin role who could make the change, and had no part in asking. Otherwise 403 `not-a-second-admin`.',
});

export const declineChange = route('identity.decline-change', 'POST /approvals/{id}/decline', {
  ...oneApproval,
  summary: 'Decline or withdraw a change',
});
