import { visibleIn } from '@beatbox/contracts';
import { advisoryLock, type Call, Problem, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { DateTime } from 'luxon';
import { type Procedure, ProcedureEntity } from '../procedure/procedure.entity';
import { mergedNumbersOf } from '../projections/same-person';
import { RecordingEntity } from './recording.entity';
import type { Contents } from './recordings';

/** None of them quotes the file or names the other patient, whom the caller may have no right to see. */
export const DOUBTS = {
  'same-content': 'The same recording was already uploaded for another patient.',
  'patient-id': "The patient id in the file is not this patient's record number.",
  'device-serial': "The serial number in the file is not that of this procedure's device.",
};
export type Doubt = keyof typeof DOUBTS;

/** The wrong-patient guard. If it is overridden, it returns what the history should say of that. */
export async function guard(
  call: Call,
  procedure: Procedure,
  contents: Contents,
  overrideReason?: string,
): Promise<Record<string, string>> {
  const doubts = await doubtsAbout(call, procedure, contents);
  if (doubts.length === 0) return {};
  if (!overrideReason) {
    const advice = 'If it is the right recording, send it again with an overrideReason.';
    const detail = [...doubts.map((doubt) => DOUBTS[doubt]), advice].join(' ');
    throw new Problem(409, 'wrong-patient', detail, { stated: contents.summary.stated });
  }
  const override = { overridden: doubts.join(','), overrideReason };
  call.audit.note(override);
  return override;
}

/** A recording that was replaced, moved or retracted is no longer the other patient's. */
async function doubtsAbout(work: Work, procedure: Procedure, { fingerprint, summary }: Contents): Promise<Doubt[]> {
  const [tenantId] = procedure.unitPath;
  // Of two uploads of one recording at the same moment, the second must see the first.
  await work.unscoped.rows(advisoryLock(tenantId + fingerprint));
  const elsewhere = await work.unscoped.row(
    typedTables(RecordingEntity, ProcedureEntity)
      .selectFrom('recordings as r')
      .innerJoin('procedures as p', (join) =>
        join.onRef('p.id', '=', 'r.procedure_id').onRef('p.recording_id', '=', 'r.id'),
      )
      .select('p.id')
      .where((is) => is.and({ 'r.tenant_id': tenantId, 'r.fingerprint': fingerprint }))
      .where('p.patient_id', '<>', procedure.patientId)
      .where('p.status', '<>', 'retracted')
      .limit(1),
  );
  const doubts: Doubt[] = elsewhere ? ['same-content'] : [];
  const numbers = [procedure.patient.mrn, ...(await mergedNumbersOf(work, procedure.patientId))];
  if (numbers.every((mrn) => disagree(summary.stated?.patientId, mrn))) doubts.push('patient-id');
  if (disagree(summary.stated?.deviceSerial, procedure.device?.serialNumber)) doubts.push('device-serial');
  return doubts;
}

/** EDF has no room for a space in an id, and writes an underscore for it. Carts pad numbers with zeros. */
export function disagree(inFile: string | undefined, onRecord: string | undefined): boolean {
  const plain = (id: string): string =>
    visibleIn(id)
      .trim()
      .toLowerCase()
      .replaceAll('_', ' ')
      .replace(/(?<!\d)0+(?=\d)/g, '');
  return inFile !== undefined && onRecord !== undefined && plain(inFile) !== plain(onRecord);
}

/** What can't be this procedure's recording, whatever reason is given. */
export async function refuseImpossible(
  work: Work,
  procedure: Procedure,
  contents: Contents,
  zone: string,
): Promise<void> {
  const { fingerprint, contentKey = null, summary } = contents;
  const day = summary.startedAt && DateTime.fromISO(summary.startedAt, { zone }).toISODate();
  if (day && day < procedure.patient.dateOfBirth) {
    const detail =
      "The recording is dated before the patient was born. Check the patient, their date of birth and the recorder's clock.";
    throw new Problem(422, 'before-birth', detail);
  }
  if (!procedure.repeatOf) return;
  const earlier = await work.unscoped.row(sql`
    with recursive repeated as (
      select repeat_of, recording_id from procedures where id = ${procedure.repeatOf}
      union select p.repeat_of, p.recording_id from procedures p join repeated on p.id = repeated.repeat_of)
    select id from recordings join repeated on id = recording_id
    where fingerprint = ${fingerprint} or content_key = ${contentKey}`);
  if (earlier)
    throw new Problem(422, 'own-repeat', 'This is the recording that was to be repeated. Upload the new one.');
}
