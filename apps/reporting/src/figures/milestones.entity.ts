import { type ProcedureStatus, ProcedureType } from '@beatbox/contracts';
import { type TenantTable, visibleBy } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const MilestonesEntity = defineEntity({
  name: 'Milestones',
  tableName: 'milestones',
  properties: {
    id: p.uuid().primary(),
    unitPath: p.array().columnType('uuid[]'),
    type: p.text().$type<ProcedureType>(),
    sequence: p.integer(),
    status: p.text().$type<ProcedureStatus>(),
    enrolledAt: p.datetime().nullable(),
    receivedAt: p.datetime().nullable(),
    sentAt: p.datetime().nullable(),
    analysedAt: p.datetime().nullable(),
    finalisedAt: p.datetime().nullable(),
    /** In the lab's zone. */
    finalisedMonth: p.text().nullable(),
  },
});

export const ProcedureMilestones: TenantTable<InferEntity<typeof MilestonesEntity>> = {
  entity: MilestonesEntity,
  noun: 'procedure',
  ...visibleBy('type', ProcedureType.options, (type) => `view-${type}:procedure`),
};
