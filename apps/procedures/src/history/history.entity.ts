import { Actor, type ProcedureAction, type ProcedureStatus } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

export const HistoryEntity = defineEntity({
  name: 'HistoryEntry',
  tableName: 'history',
  properties: {
    procedureId: p.uuid().primary(),
    version: p.integer().primary(),
    action: p.text().$type<ProcedureAction>(),
    at: p.datetime(3),
    actor: storedJson(Actor).nullable(),
    fromStatus: p.text().$type<ProcedureStatus>().nullable(),
    toStatus: p.text().$type<ProcedureStatus>(),
    /** The procedure's device after the change, if it had one. Null in entries of 0.1.0. */
    deviceIds: p.array().columnType('uuid[]').nullable(),
    reason: p.text().nullable(),
    note: p.text().nullable(),
    detail: p.json<Record<string, string>>(),
  },
});
