import { z } from 'zod';
import { Id, Instant, UnitPath } from '../core';
import { ProcedureStatus, ProcedureType } from '../procedures/kinds';

/** How long an event stays on its stream, and a finished delivery in the log. */
export const EVENT_RETENTION_DAYS = 30;

export const EventName = z
  .enum([...ProcedureStatus.options, 'updated'])
  .describe(
    'The status that the procedure entered, or `updated` for a change within one. A reissued report is `finalised` again.',
  )
  .meta({ id: 'EventName' });
export type EventName = z.infer<typeof EventName>;

export function eventTypeOf(name: EventName): string {
  return `beatbox.procedure.${name}.v1`;
}

/** A public contract, apart from the events that services tell each other. Version 1 may gain fields, and loses none. */
export const PublicEvent = z
  .object({
    specversion: z.literal('1.0'),
    id: Id.describe('The same on every channel and in every retry'),
    source: z.literal('/beatbox/procedures'),
    type: z.enum(EventName.options.map(eventTypeOf)),
    subject: Id.describe('The id of the procedure'),
    time: Instant,
    datacontenttype: z.literal('application/json'),
    data: z.object({
      event: EventName,
      procedureId: Id,
      procedureType: ProcedureType,
      sequence: z.int().describe("Counts the procedure's events from 1"),
      action: z.string().describe("As in the procedure's history. New actions may appear"),
      status: ProcedureStatus,
      previousStatus: ProcedureStatus.nullable(),
      urgent: z.boolean(),
      reportVersion: z.int().describe('The number of the latest signed report, or 0'),
      patientId: Id,
      previousPatientId: Id.optional().describe('With the actions `merge-patient` and `unmerge-patient`'),
      labId: Id,
      unitPath: UnitPath,
    }),
  })
  .meta({ id: 'PublicEvent' });
export type PublicEvent = z.infer<typeof PublicEvent>;

/**
 * An event's subject, after `<namespace>.events.`. Whatever is left out becomes a wildcard, so the path of a unit
 * alone gives the filter for all that happens at or below it.
 */
export function eventSubject(unitPath: readonly string[], procedureType = '*', event = '*'): string {
  const [billingEntity = '*', organisation = '*', facility = '*', lab = '*'] = unitPath;
  return ['v1', billingEntity, organisation, facility, lab, procedureType, event].join('.');
}

export function subjectOf({ data }: PublicEvent): string {
  return eventSubject(data.unitPath, data.procedureType, data.event);
}
