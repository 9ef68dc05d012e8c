import type { DestinationKind, EventName, ProcedureType } from '@beatbox/contracts';
import { type TenantTable, visibleWith } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const DestinationEntity = defineEntity({
  name: 'Destination',
  tableName: 'destinations',
  properties: {
    id: p.uuid().primary(),
    kind: p.text().$type<DestinationKind>(),
    unitPath: p.array().columnType('uuid[]'),
    /** A URL. */
    address: p.text(),
    description: p.text().nullable(),
    enabled: p.boolean(),
    procedureTypes: p.array().$type<ProcedureType[]>(),
    /** Null for all. */
    events: p.array().$type<EventName[]>().nullable(),
    /** Whatever its kind needs, with any secret sealed. */
    settings: p.json<object>(),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
export type Destination = InferEntity<typeof DestinationEntity>;

export const MANAGE = 'manage:integration';

export const Destinations: TenantTable<Destination> = {
  entity: DestinationEntity,
  noun: 'destination',
  audited: ({ kind, id, unitPath }) => ({ type: kind === 'hl7' ? 'hl7-destination' : kind, id, unitPath }),
  ...visibleWith(MANAGE),
};
