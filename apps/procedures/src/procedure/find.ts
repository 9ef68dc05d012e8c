import { type Scoped, unitIdOf } from '@beatbox/access';
import { type ProcedureAction, ProcedureType } from '@beatbox/contracts';
import { type AuditedRecord, type Call, conflict, type TenantTable, visibleBy, type Work } from '@beatbox/platform';
import { type FilterQuery, LockMode } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { obstacleTo, permissionsToAct, stateOf, viewPermission } from '../lifecycle/rules';
import { type Procedure, ProcedureEntity } from './procedure.entity';

const byType = visibleBy('type', ProcedureType.options, viewPermission);

export const Procedures: TenantTable<Procedure> = {
  entity: ProcedureEntity,
  noun: 'procedure',
  audited,
  allows: byType.allows,
  // The staff of a lab are served from that lab's own part of an index. Without `coalesce` the planner would count the
  // lab twice, expect one row, and read and sort the whole lab.
  where(caller, table) {
    const [labs, inReach] = [caller.onlyLabs?.map(unitIdOf), byType.where(caller, table)];
    return labs?.length ? sql`lab_id in (${sql.join(labs)}) and coalesce(${inReach}, false)` : inReach;
  },
};

export function audited(procedure: Pick<Procedure, 'id' | 'patientId'> & Scoped): AuditedRecord {
  return { type: 'procedure', id: procedure.id, unitPath: procedure.unitPath, patientId: procedure.patientId };
}

/** Everyone locks newest first, so two changes to several procedures never wait for each other in a circle. */
export function lockAll(work: Work, where: FilterQuery<Procedure>): Promise<Procedure[]> {
  const orderBy = { createdAt: 'desc', id: 'desc' } as const;
  return work.unscoped.em.find(ProcedureEntity, where, {
    orderBy,
    lockMode: LockMode.PESSIMISTIC_WRITE,
    refresh: true,
  });
}

export function findProcedure(call: Call, id: string): Promise<Procedure> {
  return call.repository(Procedures).find({ id });
}

/** Refuses unless the caller may take the action now, on the version that they saw. */
export function admit(call: Call, procedure: Procedure, action: ProcedureAction, seenVersion?: number): Procedure {
  for (const permission of permissionsToAct(action, procedure.type)) call.require(permission, procedure);
  const obstacle = obstacleTo(action, stateOf(procedure), call.caller.actor, (name) => call.can(name, procedure));
  if (obstacle) throw obstacle;
  if (seenVersion !== undefined && seenVersion !== procedure.version) {
    const detail = 'The procedure has changed since you read it. Read it again.';
    throw conflict('stale-version', detail, procedure.status);
  }
  return procedure;
}

/** A procedure's id or, on a route under its patient, both ids. */
export type Which = string | { id: string; patientId: string };

/** How most changes begin. */
export async function lockFor(
  call: Call,
  which: Which,
  action: ProcedureAction,
  seenVersion?: number,
): Promise<Procedure> {
  return admit(call, await call.repository(Procedures).lock(which), action, seenVersion);
}

/** For a download, or for a change that must ask other services before `lockFor`. */
export async function findFor(
  call: Call,
  which: Which,
  action: ProcedureAction,
  seenVersion?: number,
): Promise<Procedure> {
  return admit(call, await call.repository(Procedures).find(which), action, seenVersion);
}
