import type { Notice } from '@beatbox/contracts';
import { prepared, type Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import type { Procedure } from '../procedure/procedure.entity';

const isAnothers = (patientId: string): RawBuilder<boolean> =>
  sql`p.patient_id <> ${patientId} and p.status not in ('rejected', 'retracted')`;

/** Whether the readings of the recording `own` now stand on a procedure of any patient but this one. */
export function isOnAnotherPatient(patientId: string): RawBuilder<boolean> {
  return sql`exists (
    select from recordings other join procedures p on p.id = other.procedure_id and p.recording_id = other.id
    where other.tenant_id = own.tenant_id and (other.fingerprint = own.fingerprint or other.content_key = own.content_key)
      and ${isAnothers(patientId)})`;
}

/** Either of the two may be the mistake, so both patients' procedures say so, for as long as both stand. */
export async function duplicateNotices(work: Work, procedure: Procedure): Promise<Notice[]> {
  const { id, recordingId, patientId, unitPath } = procedure;
  if (!recordingId) return [];
  const [same] = await work.unscoped.rows(
    prepared(sql<{ readings: boolean; pdf: boolean }>`
    select
      exists (select from recordings own where id = ${recordingId} and ${isOnAnotherPatient(patientId)}) as readings,
      exists (
        select from results own
        join results other on other.own_file is not null and other.own_file ->> 'sha256' = own.own_file ->> 'sha256'
        join procedures p on p.id = other.procedure_id and p.unit_path[1] = ${unitPath[0]}
        where own.procedure_id = ${id} and ${isAnothers(patientId)}) as pdf`),
  );
  return [
    ...(same.readings ? [{ code: 'same-readings', text: 'The same readings are on another patient.' }] : []),
    ...(same.pdf ? [{ code: 'same-pdf', text: 'The same PDF is attached to a study of another patient.' }] : []),
  ];
}
