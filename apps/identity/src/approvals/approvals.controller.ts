import { type Change, type Holdings, lacks } from '@beatbox/access';
import * as api from '@beatbox/contracts';
import type { Answer, Input, Page } from '@beatbox/contracts';
import {
  Call,
  Handle,
  hasStatus,
  notFound,
  readCursor,
  type TenantTable,
  toPage,
  visibleWith,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { lockTarget } from '../accounts/people';
import { actorOf, UserEntity } from '../accounts/user.entity';
import { enforce } from '../delegation/refusals';
import { holdingsOf } from '../holdings/holdings';
import { type Approval, ApprovalEntity } from './approval.entities';
import { carryOut, requireRightsFor, requireSecondAdmin, SETTLED_WITH } from './outcomes';
import { auditedAs } from './requests';

type Shown = Answer<typeof api.getApproval>;

const Approvals: TenantTable<Approval> = {
  entity: ApprovalEntity,
  noun: 'approval',
  audited: auditedAs,
  ...visibleWith('view:user'),
};

@Controller()
export class ApprovalsController {
  @Handle(api.listApprovals)
  async list({ query }: Input<typeof api.listApprovals>, call: Call): Promise<Page<Shown>> {
    const after = readCursor(query.cursor, z.tuple([api.Moment, api.Id]));
    const found = await call.repository(Approvals).list({
      where: [
        query.userId && sql`subject_id = ${query.userId}`,
        after && sql`(asked_at, id) > (${after[0]}::timestamptz, ${after[1]}::uuid)`,
      ],
      orderBy: sql`asked_at, id`,
      limit: query.limit + 1,
    });
    const page = toPage(found, query.limit, ({ askedAt, id }) => [askedAt, id]);
    const actor = await holdingsOf(call, call.caller.id);
    const items: Shown[] = [];
    for (const approval of page.items) items.push(await present(call, actor, approval));
    return { ...page, items };
  }

  @Handle(api.getApproval)
  async get({ params }: Input<typeof api.getApproval>, call: Call): Promise<Shown> {
    return present(call, await holdingsOf(call, call.caller.id), await call.repository(Approvals).find(params));
  }

  @Handle(api.approveChange)
  async approve({ params }: Input<typeof api.approveChange>, call: Call): Promise<void> {
    const { approval, actor } = await take(call, params.id);
    await requireSecondAdmin(call, actor, approval);
    await requireRightsFor(call, actor, approval);
    await carryOut(call, approval);
  }

  @Handle(api.declineChange)
  async decline({ params }: Input<typeof api.declineChange>, call: Call): Promise<void> {
    await take(call, params.id);
  }
}

/** Removes a request, for a caller who may settle it. Its subject is locked first, as when it was made. */
async function take(call: Call, id: string): Promise<{ approval: Approval; actor: Holdings }> {
  const approval = await call.repository(Approvals).find({ id });
  const { actor } = await lockTarget(call, approval.userId ?? call.caller.id);
  call.require(SETTLED_WITH[approval.kind], approval);
  enforce(lacks(actor, SETTLED_WITH[approval.kind], approval.unitPath));
  if (!(await call.unscoped.em.nativeDelete(ApprovalEntity, { id }))) throw notFound('approval');
  call.audit.note({ approvalId: id, askedBy: approval.askedBy, for: approval.name });
  return { approval, actor };
}

async function present(call: Call, actor: Holdings, approval: Approval): Promise<Shown> {
  const { kind, subjectId, userId, askedBy, unitPath, terms } = approval;
  const { change, permissions = [] } = terms;
  const role = kind === 'role' ? subjectId : change && 'role' in change ? change.role : null;
  const user = userId ? await call.unscoped.em.findOne(UserEntity, userId) : null;
  const [names] = await call.unscoped.rows(sql<{ asker: string | null; roleName: string | null }>`
    select (select name from own_roles where id = ${role}) as "roleName", coalesce(
      (select trim(first_name || ' ' || last_name) from users where id = ${askedBy}),
      (select name from agents where id = ${askedBy})) as asker`);
  const refusal = await requireSecondAdmin(call, actor, approval)
    .then(() => requireRightsFor(call, actor, approval))
    .catch((error: unknown) => (hasStatus(error, 400, 403, 404, 409) ? error : Promise.reject(error as Error)));
  return {
    ...approval,
    action: change ? actionOf(change) : kind === 'role' ? 'widen-role' : 'end-policy',
    user: user && { ...actorOf(user), email: user.email },
    role,
    roleName: names.roleName,
    permissions: change && 'permission' in change ? [change.permission] : [...permissions],
    expiresAt: change?.expiresAt ? new Date(change.expiresAt) : null,
    askedBy: { id: askedBy, name: names.asker ?? '' },
    mayApprove: !refusal,
    mayDecline: !lacks(actor, SETTLED_WITH[kind], unitPath),
  };
}

function actionOf(change: Change): Shown['action'] {
  if (change.action === 'give-role') return 'give-role';
  return change.action === 'set-override' && change.effect === 'grant' ? 'grant' : 'lift-deny';
}
