import { type Change, givesSigning, type Permission, unitIdOf, type UnitPath } from '@beatbox/access';
import { type AuditedRecord, conflict, NOW, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { recordedHoldingsOf } from '../holdings/holdings';
import { defineChange } from '../roles/definitions';
import { tables } from '../tables';
import { type Approval, ApprovalPolicyEntity } from './approval.entities';

export interface Request {
  kind: Approval['kind'];
  subjectId: string;
  unitPath: UnitPath;
  /** A user or an agent. */
  askedBy: string;
  change?: Change;
  permissions?: readonly Permission[];
}

export async function needsApproval(work: Work, tenantId: string): Promise<boolean> {
  return (await work.unscoped.em.count(ApprovalPolicyEntity, { billingEntityId: tenantId })) > 0;
}

/** Asking again on other terms makes a new request, so that nobody approves what they have not seen. */
export async function askApproval(
  work: Work,
  { kind, subjectId, unitPath, askedBy, change, permissions }: Request,
): Promise<void> {
  const anew = { id: randomUUID(), terms: { change, permissions }, asked_by: askedBy, asked_at: NOW, announced: false };
  const subject = {
    kind,
    subject_id: subjectId,
    user_id: change ? subjectId : null,
    name: change ? nameOf(change) : kind,
  };
  const asked = await work.unscoped.row(
    tables
      .insertInto('approvals')
      .values({ ...anew, ...subject, unit_id: unitIdOf(unitPath), unit_path: unitPath })
      .onConflict((known) =>
        known
          .columns(['subject_id', 'name', 'unit_id'])
          .doUpdateSet(anew)
          .whereRef('approvals.terms', '<>', 'excluded.terms'),
      )
      .returning(['id', 'name']),
  );
  if (!asked) return;
  const detail = { approvalId: asked.id, askedBy, for: asked.name };
  work.audit.write({ action: 'identity.ask-approval', detail }, [
    auditedAs({ kind, subjectId, unitPath: [...unitPath] }),
  ]);
}

export function auditedAs({
  kind,
  subjectId,
  unitPath,
}: Pick<Approval, 'kind' | 'subjectId' | 'unitPath'>): AuditedRecord {
  return { type: { holding: 'user', role: 'role', policy: 'billing-entity' }[kind], id: subjectId, unitPath };
}

/** Asks for approval of each change that needs it, and returns the others, which may be made now. */
export async function holdBack(
  work: Work,
  userId: string,
  changes: readonly Change[],
  askedBy: string,
): Promise<Change[]> {
  // A program can never sign, whatever it holds.
  const strict = await work.unscoped.rows(
    tables
      .selectFrom('approval_policies')
      .select('billing_entity_id as id')
      .where(
        'billing_entity_id',
        '=',
        sql<string>`any(${[...new Set(changes.map(({ unitPath }) => unitPath[0]))]}::uuid[])`,
      )
      .where(({ exists }) =>
        exists(
          tables
            .selectFrom('users')
            .select('id')
            .where((is) => is.and({ id: userId, kind: 'user' })),
        ),
      ),
  );
  if (strict.length === 0) return [...changes];
  const before = await recordedHoldingsOf(work, userId);
  const free: Change[] = [];
  for (const change of changes) {
    const isStrict = strict.some(({ id }) => id === change.unitPath[0]);
    if (!isStrict || change.action === 'take-role' || !givesSigning(before, await defineChange(work, change)))
      free.push(change);
    else if (change.action !== 'take-access')
      await askApproval(work, { kind: 'holding', subjectId: userId, unitPath: change.unitPath, askedBy, change });
    else
      throw conflict(
        'approval-required',
        'This would also lift a deny, and so let them sign. First take their signing roles, or have the deny lifted.',
      );
  }
  return free;
}

/** A change that has been made replaces a request about the same holding, and ends those that now lie outside the access. */
export async function dropOvertaken(work: Work, userId: string, changes: readonly Change[]): Promise<void> {
  const made = changes.map((change) => nameOf(change) + unitIdOf(change.unitPath));
  await work.unscoped.rows(sql`
    delete from approvals where subject_id = ${userId} and (name || unit_id::text = any(${made}::text[]) or not exists (
      select from unit_access own where own.user_id = subject_id and own.unit_id = any(approvals.unit_path)))`);
}

/** For an invitation that joins an account. A request that the account already has stands. */
export async function moveRequests(work: Work, fromId: string, toId: string): Promise<void> {
  await work.unscoped.rows(sql`
    update approvals set subject_id = ${toId}, user_id = ${toId} where subject_id = ${fromId} and not exists (
      select from approvals own where own.subject_id = ${toId} and (own.name, own.unit_id) = (approvals.name, approvals.unit_id))`);
}

function nameOf(change: Change): string {
  return 'role' in change ? change.role : 'permission' in change ? change.permission : '';
}
