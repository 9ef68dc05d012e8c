import { z } from 'zod';
import { Download, Id, IdParams, Instant, jsonField, paragraphs, route, rpc } from '../core';
import { SuppliedFindings } from '../findings';
import { analysisRequested } from '../procedures/events';

const CENTRES_ONLY = "Only for a processing centre's own credentials.";

export const CentreJob = z
  .object({
    id: Id,
    procedureId: Id,
    labId: Id,
    urgent: z.boolean(),
    sentAt: Instant,
    leaseEndsAt: Instant.describe('Unless it is answered or extended by then, the job returns to the queue'),
    recordingStartedAt: Instant.nullable(),
    timeZone: z.string(),
    files: z.array(z.object({ index: z.int(), name: z.string(), size: z.int(), sha256: z.string() })),
  })
  .meta({ id: 'CentreJob' });
export type CentreJob = z.infer<typeof CentreJob>;

const LeaseRequest = z.strictObject({ leaseSeconds: z.int().min(10).max(86_400).default(3600) });

export const claimJob = route('analysis.claim-job', 'POST /jobs/claim', {
  summary: "Claim the centre's next job, taking tenants in turn",
  description: CENTRES_ONLY,
  access: 'signed-in',
  body: LeaseRequest,
  reply: z.object({ job: CentreJob.nullable().describe('Null when none is waiting') }),
});

export const getJob = route('analysis.get-job', 'GET /jobs/{id}', {
  summary: 'Read a claimed job',
  description: CENTRES_ONLY,
  access: 'signed-in',
  params: IdParams,
  reply: CentreJob,
});

export const extendJob = route('analysis.extend-job', 'POST /jobs/{id}/extend', {
  summary: "Extend a job's lease, counted from now",
  description: CENTRES_ONLY,
  access: 'signed-in',
  params: IdParams,
  body: LeaseRequest,
  reply: CentreJob,
});

export const downloadJobFile = route('analysis.download-job-file', 'GET /jobs/{id}/files/{index}', {
  summary: "Download one of a job's files, as it was uploaded",
  description: CENTRES_ONLY,
  access: 'signed-in',
  params: IdParams.extend({ index: z.coerce.number().int().min(0).max(1000) }),
  produces: ['application/octet-stream'],
  reply: Download,
});

export const completeJob = route('analysis.complete-job', 'POST /jobs/{id}/result', {
  summary: 'Answer a job with findings and a PDF',
  description: CENTRES_ONLY,
  access: 'signed-in',
  deadlineMs: 60_000,
  params: IdParams,
  upload: { maxBytes: 25 * 2 ** 20, maxFiles: 1 },
  body: z.strictObject({ findings: jsonField(SuppliedFindings) }),
});

export const failJob = route('analysis.fail-job', 'POST /jobs/{id}/failure', {
  summary: 'Answer that a recording could not be analysed',
  description: CENTRES_ONLY,
  access: 'signed-in',
  params: IdParams,
  body: z.strictObject({ reason: paragraphs(1000) }),
});

/** Queues a send ahead of its event, which may be behind hundreds of another tenant's. The event then does nothing. */
export const handOverSend = rpc('analysis.hand-over-send', { callers: ['procedures'], input: analysisRequested.data });
