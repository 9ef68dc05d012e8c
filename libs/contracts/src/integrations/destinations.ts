import { z } from 'zod';
import { domainEvent, Id, Instant, line, paging, UnitPath } from '../core';
import { AgentKind, Needs, Ownership } from '../identity/agents';
import { ProcedureType } from '../procedures/kinds';

export const MAX_DESTINATIONS_PER_UNIT = 20;

export const DestinationKind = z.enum(['webhook', 'hl7']).meta({ id: 'DestinationKind' });
export type DestinationKind = z.infer<typeof DestinationKind>;

/** What can be set on a destination of any kind. */
export const DestinationFields = z.strictObject({
  description: line(200).nullable().optional(),
  enabled: z.boolean().optional().describe('While a destination is disabled, its deliveries wait'),
  procedureTypes: z.array(ProcedureType).min(1).max(3).optional().describe('By default, all'),
  patientMerges: z.boolean().optional().describe('Also send merges of patients, and their undoing. By default false'),
});

/** Somewhere that the events of a unit, and of all below it, are sent. */
export const Destination = z.object({
  id: Id,
  unitId: Id,
  unitPath: UnitPath,
  description: z.string().nullable(),
  enabled: z.boolean(),
  procedureTypes: z.array(ProcedureType),
  patientMerges: z.boolean(),
  ownership: Ownership.describe('Once it has ended, its deliveries wait until it is adopted'),
  createdAt: Instant,
});

export const DestinationQuery = z.strictObject({ ...paging, unitId: Id.optional().describe('At or below this unit') });

/** A destination as an agent, for identity, which watches its owner's rights. */
export const destinationChanged = domainEvent(
  'integrations.destination-changed',
  z.object({
    id: Id,
    version: z.int(),
    kind: AgentKind,
    name: z.string(),
    unitPath: UnitPath,
    needs: Needs,
    madeBy: Id.nullable(),
    claim: z
      .object({ version: z.int(), ownerId: Id, endsAt: Instant.nullable() })
      .nullable()
      .describe('The last change that gave it a new owner'),
    deleted: z.boolean(),
    createdAt: Instant,
  }),
);
