import { z } from 'zod';
import { Id, IdParams, Instant, route } from '../core';
import { ProcedureStatus, VIEW_REPORT_PAGE } from './kinds';
import { accessTo } from './lifecycle';

export const MAX_EARLIER_STUDIES = 50;

export const ComparedFigure = z
  .object({
    name: z.string(),
    label: z.string(),
    unit: z.string(),
    earlier: z.number().nullable(),
    current: z.number().nullable(),
    change: z.number().nullable().describe('Current less earlier. For an axis, the shorter way round'),
  })
  .meta({ id: 'ComparedFigure' });
export type ComparedFigure = z.infer<typeof ComparedFigure>;

export const Comparison = z
  .object({
    studies: z
      .array(z.object({ id: Id, status: ProcedureStatus, recordedAt: Instant }))
      .describe(
        `The patient's earlier studies of this type that have findings, the latest first, up to ${MAX_EARLIER_STUDIES}`,
      ),
    earlierId: Id.nullable().describe('The one that is compared'),
    figures: z.array(ComparedFigure),
  })
  .meta({ id: 'Comparison' });
export type Comparison = z.infer<typeof Comparison>;

export const compareProcedure = route('procedures.compare', 'GET /procedures/{id}/comparison', {
  summary: "Compare the findings with those of the patient's earlier study",
  description:
    "Studies are ordered by the recording's start, else the hook-up, else the enrolment. Rejected, retracted and repeated ones are left out.",
  access: VIEW_REPORT_PAGE,
  params: IdParams,
  query: z.strictObject({ earlierId: Id.optional().describe('By default the latest') }),
  reply: Comparison,
});

export const ConclusionAids = z
  .object({
    draft: z.string().describe('The findings as they now stand, in sentences. Empty where they say nothing'),
    phrases: z.array(z.string()).describe("The lab's, for this type"),
  })
  .meta({ id: 'ConclusionAids' });
export type ConclusionAids = z.infer<typeof ConclusionAids>;

export const getConclusionAids = route('procedures.get-conclusion-aids', 'GET /procedures/{id}/conclusion/aids', {
  summary: "Get a first draft of the conclusion, and the lab's phrases",
  description: 'Nothing is stored: a person chooses what goes into the conclusion.',
  access: accessTo('edit-conclusion'),
  params: IdParams,
  reply: ConclusionAids,
});
