import {
  Actor,
  type HolterSuggestion,
  OrderReference,
  Procedure as Shown,
  type ProcedureStatus,
  type ProcedureType,
  ReportContent,
} from '@beatbox/contracts';
import { IN_MIGRATIONS, storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, type Opt, p } from '@mikro-orm/postgresql';
import type { z } from 'zod';

export const Identity = ReportContent.shape.patient;
export type Identity = z.infer<typeof Identity>;

export const ClinicalDetails = ReportContent.shape.details.omit({ hookUpAt: true, device: true });

const Review = Shown.shape.review.unwrap().extend({ reviewer: Actor.nullable() });

export const ProcedureEntity = defineEntity({
  name: 'Procedure',
  tableName: 'procedures',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    type: p.text().$type<ProcedureType>(),
    status: p.text().$type<ProcedureStatus>(),
    /** The statuses to go back to, latest last: a review can be interrupted by a repeat, and that by a rejection. */
    interrupted: p.array().$type<ProcedureStatus[]>(),
    version: p.integer(),
    /** The last version whose public event this service sent itself. */
    publishedVersion: p.integer().default(0),
    urgent: p.boolean().onCreate(() => false),
    immediateAttention: p.boolean().onCreate(() => false),
    unacknowledgedRepeat: p.boolean().onCreate(() => false),
    unacknowledgedCritical: p.boolean().default(false),
    suggestions: p.array().$type<HolterSuggestion[]>(),
    /** The worklist's order. Postgres derives it from the flags, by an expression that stands in the migrations. */
    priority: p.smallint().$type<Opt<number>>().generated(IN_MIGRATIONS),
    patientId: p.uuid(),
    /** The record that it was enrolled on, while that is merged into another. */
    mergedFrom: p.uuid().nullable(),
    patientVersion: p.integer(),
    patient: storedJson(Identity),
    sortName: p.text().collation('C'),
    deviceId: p.uuid().nullable(),
    device: storedJson(Shown.shape.device.unwrap()).nullable(),
    repeatOf: p.uuid().nullable(),
    order: storedJson(OrderReference).fieldName('order_reference').nullable(),
    hookUpAt: p.datetime(3).nullable(),
    plannedDurationHours: p.integer().nullable(),
    details: storedJson(ClinicalDetails),
    recordingId: p.uuid().nullable(),
    /** The send whose answer is awaited. */
    sendId: p.uuid().nullable(),
    hasFindings: p.boolean().onCreate(() => false),
    /** The requests of edits that can be undone, and those that can be redone. */
    editCount: p.integer().default(0),
    undoneCount: p.integer().default(0),
    /** The version of the last request that the review saw, or 0 for none. It is noted at the first edit after it. */
    reviewedEdit: p.integer().nullable(),
    changedAfterReview: p.boolean().default(false),
    analysisFailure: p.text().nullable(),
    attentionNote: p.text().nullable(),
    attentionSentTo: p.array().nullable(),
    review: storedJson(Review).nullable(),
    reviewRequired: p
      .boolean()
      .nullable()
      .formula((columns) => `(select require_review from labs where labs.id = ${columns.labId})`),
    conclusion: p.text().nullable(),
    /** What has changed since it was last saved. */
    conclusionOutdatedBy: p.text().$type<'recording' | 'findings'>().nullable(),
    /** Of the report's context as this version has shown it. Null until someone reads or writes the report. */
    contextDigest: p.text().nullable(),
    /** Why the next signed version will replace the last. */
    amendment: p.text().nullable(),
    reportVersion: p.integer().onCreate(() => 0),
    createdAt: p.datetime(3),
    updatedAt: p.datetime(3),
  },
});
export type Procedure = InferEntity<typeof ProcedureEntity>;
