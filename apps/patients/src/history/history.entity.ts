import { Actor, type PatientEvent } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

export const HistoryEntity = defineEntity({
  name: 'History',
  tableName: 'history',
  properties: {
    patientId: p.uuid().primary(),
    version: p.integer().primary(),
    action: p.text().$type<PatientEvent['action']>(),
    at: p.datetime(3),
    actor: storedJson(Actor),
    reason: p.text().nullable(),
    otherId: p.uuid().nullable(),
    changes: p.json<PatientEvent['changes']>(),
  },
});
