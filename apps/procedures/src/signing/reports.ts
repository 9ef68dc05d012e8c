import { type LabProfile, type ReportContent, reportSigned, Signature } from '@beatbox/contracts';
import { notFound, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { attentionOf } from '../alerts/attention';
import { readResult } from '../analysis/results';
import { HistoryEntity } from '../history/history.entity';
import { noticesOf } from '../notices/notices';
import type { Identity, Procedure } from '../procedure/procedure.entity';
import { readRecording } from '../recordings/recordings';
import { letterheadOf } from './context';
import { SignedReportEntity } from './signed-report.entity';

/** The report as it would be if it were signed now. */
export async function draftOf(work: Work, procedure: Procedure, lab: LabProfile): Promise<ReportContent> {
  return {
    ...(await draftWithoutWarnings(work, procedure, lab)),
    notices: await noticesOf(work, procedure, (await readRecording(work, procedure))?.summary),
    attention: await attentionOf(work, procedure),
  };
}

export async function draftWithoutWarnings(work: Work, procedure: Procedure, lab: LabProfile): Promise<ReportContent> {
  const { id, type, unitPath, patient, device, hookUpAt } = procedure;
  const recording = await readRecording(work, procedure);
  return {
    ...{ procedureId: id, type, unitPath, patient },
    lab: letterheadOf(lab),
    order: procedure.order ?? null,
    details: {
      ...procedure.details,
      hookUpAt: hookUpAt?.toISOString() ?? null,
      device: device ? `${device.model}, serial number ${device.serialNumber}` : null,
    },
    recording: recording
      ? {
          files: recording.sampleFiles,
          startedAt: recording.summary.startedAt,
          uploadedAt: recording.summary.uploadedAt,
          synthetic: recording.summary.synthetic,
        }
      : null,
    ...(await readResult(work, procedure)),
    notices: [],
    attention: null,
    conclusion: procedure.conclusion ?? null,
    signature: null,
  };
}

/** Makes the content the procedure's next signed version, and returns what its history entry should say of that. */
export async function freeze(
  work: Work,
  procedure: Procedure,
  content: ReportContent,
  signed: Omit<Signature, 'version'>,
): Promise<Record<string, string>> {
  const signature = { ...signed, version: procedure.reportVersion + 1 };
  const frozen = reportSigned.data.parse({ ...content, signature });
  await work.unscoped.em.insert(SignedReportEntity, {
    procedureId: procedure.id,
    version: signature.version,
    content: frozen,
    signature: Signature.parse(signature),
  });
  Object.assign(procedure, { reportVersion: signature.version, amendment: null, contextDigest: null });
  work.events.emit(reportSigned, frozen);
  return { reportVersion: String(signature.version) };
}

export async function signedReport(work: Work, procedureId: string, version: number): Promise<ReportContent> {
  const row = await work.unscoped.em.findOne(
    SignedReportEntity,
    { procedureId, version },
    { disableIdentityMap: true },
  );
  if (!row) throw notFound('version of the report');
  return row.content;
}

export async function signaturesOf(work: Work, { id, reportVersion }: Procedure): Promise<Signature[]> {
  if (reportVersion === 0) return [];
  const rows = await work.unscoped.em.find(
    SignedReportEntity,
    { procedureId: id, version: { $lte: reportVersion } },
    { fields: ['signature'], orderBy: { version: 'asc' }, disableIdentityMap: true },
  );
  return rows.map(({ signature }) => signature);
}

/** The patient of each signed version up to this one, and when a doctor signed. A reissue keeps that time. */
export function signedIdentities(
  work: Work,
  procedureId: string,
  upTo: number,
): Promise<{ patient: Identity; signedAt: string }[]> {
  return work.unscoped.rows(
    typedTables(SignedReportEntity)
      .selectFrom('signed_reports')
      .select(({ ref }) => ref('content', '->').key('patient').as('patient'))
      .select(({ ref }) => ref('signature', '->>').key('signedAt').as('signedAt'))
      .where('procedure_id', '=', procedureId)
      .where('version', '<=', upTo)
      .orderBy('version'),
  );
}

/** The version of the procedure that a signed version made. */
export async function versionThatSigned(work: Work, procedureId: string, reportVersion: number): Promise<number> {
  const entry = await work.unscoped.row(
    typedTables(HistoryEntity)
      .selectFrom('history')
      .select('version')
      .where('procedure_id', '=', procedureId)
      .where(sql`detail ->> 'reportVersion'`, '=', String(reportVersion)),
  );
  return entry?.version ?? 0;
}
