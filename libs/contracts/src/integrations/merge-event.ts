import { z } from 'zod';
import { Id, Instant, UnitPath } from '../core';
import { PublicEvent } from './events';

export const MergeName = z.enum(['merged', 'unmerged']);

/** A public contract, like that of a procedure's events. It goes only to those who asked for merges. */
export const MergeEvent = z
  .object({
    specversion: z.literal('1.0'),
    id: Id.describe('The same on every channel and in every retry'),
    source: z.literal('/beatbox/patients'),
    type: z.enum(['beatbox.patient.merged.v1', 'beatbox.patient.unmerged.v1']),
    subject: Id.describe('The id of the duplicate'),
    time: Instant,
    datacontenttype: z.literal('application/json'),
    data: z.object({
      event: MergeName,
      patientId: Id.describe('The record that stays in use'),
      duplicateId: Id.describe('The record that was merged into it, or taken out again'),
      sequence: z.int().describe("Rises with each of the duplicate's events, with gaps. The highest stands"),
      labId: Id,
      unitPath: UnitPath,
    }),
  })
  .meta({ id: 'MergeEvent' });
export type MergeEvent = z.infer<typeof MergeEvent>;

/** Whatever a destination can be sent. */
export const SentEvent = z.discriminatedUnion('source', [PublicEvent, MergeEvent]);
export type SentEvent = z.infer<typeof SentEvent>;

export const isMergeEvent = (event: SentEvent): event is MergeEvent => event.source === '/beatbox/patients';

/** As `eventSubject`, and outside every filter that it gives. */
export function mergeSubject(unitPath: readonly string[], event = '*'): string {
  const [billingEntity = '*', organisation = '*', facility = '*', lab = '*'] = unitPath;
  return ['patients', 'v1', billingEntity, organisation, facility, lab, event].join('.');
}
