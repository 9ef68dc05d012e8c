import {
  destinationChanged,
  type DestinationKind,
  type EventName,
  Ownership,
  type ProcedureType,
} from '@beatbox/contracts';
import { type AuditedRecord, storedJson, type TenantTable, visibleWith } from '@beatbox/platform';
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
    /** When its receiver said that it is gone for good, which disabled it. */
    goneAt: p.datetime(3).nullable(),
    /** Its receiver asked to be sent nothing until then. */
    heldUntil: p.datetime(3).nullable(),
    procedureTypes: p.array().$type<ProcedureType[]>(),
    /** Null for all. */
    events: p.array().$type<EventName[]>().nullable(),
    patientMerges: p.boolean().default(false),
    /** Whatever its kind needs, with any secret sealed. */
    settings: p.json<object>(),
    /** As identity last said, or as its last claim made it. */
    ownership: storedJson(Ownership).nullable(),
    reviewedAt: p.datetime(3).nullable(),
    claim: storedJson(destinationChanged.data.shape.claim.unwrap()).nullable(),
    /** Counts what identity has been told of it. */
    version: p.integer().default(0),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
export type Destination = InferEntity<typeof DestinationEntity>;

export const MANAGE = 'manage:integration';

export function audited({ kind, id, unitPath }: Destination): AuditedRecord {
  return { type: kind === 'hl7' ? 'hl7-destination' : kind, id, unitPath };
}

export const Destinations: TenantTable<Destination> = {
  entity: DestinationEntity,
  noun: 'destination',
  audited,
  ...visibleWith(MANAGE),
};
