import { type LabProfile, type ReportContent, reportSigned, Signature } from '@beatbox/contracts';
import { notFound, type Work } from '@beatbox/platform';
import { readResult } from '../analysis/results';
import type { Procedure } from '../procedure/procedure.entity';
import { readRecording } from '../recordings/recordings';
import { SignedReportEntity } from './signed-report.entity';

/** The report as it would be if it were signed now. */
export async function draftOf(work: Work, procedure: Procedure, lab: LabProfile): Promise<ReportContent> {
  const { id, type, unitPath, patient, device, hookUpAt } = procedure;
  const { name, facilityName, country, timeZone, logo } = lab;
  const recording = await readRecording(work, procedure);
  return {
    ...{ procedureId: id, type, unitPath, patient },
    lab: { name, facilityName, country, timeZone, logo },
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
  Object.assign(procedure, { reportVersion: signature.version, amendment: null });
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
