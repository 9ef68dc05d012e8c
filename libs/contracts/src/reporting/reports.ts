import { z } from 'zod';
import { Download, Id, IdParams, route, rpc, StoredFile } from '../core';
import { Findings } from '../findings';
import { Procedure, ReportContent, Signature, signedVersion, StatusReason, VIEW_REPORT_PAGE } from '../procedures';

const VersionQuery = z.strictObject(signedVersion);

export const ReportPage = Procedure.extend({
  lab: ReportContent.shape.lab.omit({ logo: true }),
  findings: Findings.nullable(),
  editors: ReportContent.shape.editors,
  hasWaveform: z.boolean(),
  preliminary: z.boolean().describe('True until a doctor has signed what is shown'),
  signature: Signature.nullable(),
  signatures: z.array(Signature).describe('Of every signed version, oldest first'),
}).meta({ id: 'ReportPage' });
export type ReportPage = z.infer<typeof ReportPage>;

export const getReportPage = route('reporting.get-report', 'GET /procedures/{id}/report', {
  summary: 'Open the report page',
  description:
    'The procedure as it is now, with the patient, details, findings and conclusion of the version shown. ' +
    'While it is being revised, a signed version comes with the `version` that signed it, which can confirm nothing.',
  access: VIEW_REPORT_PAGE,
  params: IdParams,
  query: VersionQuery,
  reply: ReportPage,
});

export const downloadReport = route('reporting.download-report', 'GET /procedures/{id}/report.pdf', {
  summary: 'Download the report',
  description:
    'The signed PDF of a finalised procedure, whose bytes never change. Before that, a PDF marked as a draft. ' +
    'A rejected, repeated or retracted one is marked so, unless `version` asks for the bytes as signed.',
  access: 'download-report:procedure',
  deadlineMs: 60_000,
  params: IdParams,
  query: VersionQuery,
  produces: ['application/pdf'],
  reply: Download,
});

/** The PDF of a signed report, whoever asks. It is rendered if it has not been yet. With `withdrawal`, a marked copy. */
export const lookUpSignedPdf = rpc('reporting.look-up-signed-pdf', {
  callers: ['integrations'],
  deadlineMs: 60_000,
  input: z.object({ procedureId: Id, version: z.int(), withdrawal: StatusReason.nullish() }),
  reply: StoredFile,
});
