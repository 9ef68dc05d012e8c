import { z } from 'zod';
import { Id, Moment, pageOf, paging, rebuild, route } from '../core';
import { ProcedureType, VIEW_PROCEDURE } from '../procedures';

const Retracted = z.int().describe('How many of the finalised have since been retracted. They still count');

const Stage = z
  .object({
    count: z.int().describe('Procedures that have completed the stage'),
    medianSeconds: z.number().nullable(),
    p90Seconds: z.number().nullable(),
  })
  .meta({ id: 'TurnaroundStage' });

export const Turnaround = z
  .object({
    labId: Id,
    labName: z.string(),
    type: ProcedureType,
    volumes: z.object({ enrolled: z.int(), finalised: z.int(), rejected: z.int(), retracted: Retracted }),
    stages: z
      .object({
        recording: Stage.describe('From enrolment to the recording'),
        sending: Stage.describe('From the recording to its send'),
        analysis: Stage.describe('From the send to the analysis'),
        reporting: Stage.describe('From findings to the signature'),
        total: Stage.describe('From enrolment to the signature'),
      })
      .describe('Each step counts from the first time that it happened'),
  })
  .meta({ id: 'Turnaround' });
export type Turnaround = z.infer<typeof Turnaround>;

export const listTurnaround = route('reporting.list-turnaround', 'GET /figures/turnaround', {
  summary: 'Volumes and turnaround times by lab and type',
  description: 'Over the procedures that you may view and that were enrolled in the period.',
  access: VIEW_PROCEDURE,
  effect: 'lookup',
  deadlineMs: 30_000,
  query: z.strictObject({
    ...paging,
    unitId: Id.optional().describe('Only the labs at or below this unit'),
    type: ProcedureType.optional(),
    from: Moment.optional().describe('By default, 90 days ago'),
    to: Moment.optional(),
  }),
  reply: pageOf(Turnaround),
});

const Month = z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'Expected a month, such as 2026-03');

export const listFinalisedCounts = route('reporting.list-finalised-counts', 'GET /figures/finalised', {
  summary: 'Finalised procedures by billing entity and month',
  description:
    "Over the procedures that you may view. Each counts once, in the month of its first signature by its lab's clock.",
  access: 'view-billing-entity:businessunit',
  effect: 'lookup',
  deadlineMs: 30_000,
  query: z.strictObject({
    ...paging,
    unitId: Id.optional(),
    from: Month.optional(),
    to: Month.optional().describe('Included'),
  }),
  reply: pageOf(
    z
      .object({
        billingEntityId: Id,
        billingEntityName: z.string(),
        month: Month,
        holter: z.int(),
        ecg: z.int(),
        abp: z.int(),
        total: z.int(),
        retracted: Retracted,
      })
      .meta({ id: 'FinalisedCount' }),
  ),
});

export const rebuildMilestones = rebuild('reporting.rebuild-milestones');
