import { advisoryLock, type Work } from '@beatbox/platform';
import type { Procedure } from '../procedure/procedure.entity';
import type { Inspection } from './inspect';
import { RecordingEntity } from './recording.entity';

/** None of them quotes the file or names the other patient, whom the caller may have no right to see. */
export const DOUBTS = {
  'same-content': 'The same recording was already uploaded for another patient.',
  'patient-id': "The patient id in the file is not this patient's record number.",
  'device-serial': "The serial number in the file is not that of this procedure's device.",
};
export type Doubt = keyof typeof DOUBTS;

/** The reasons to think that a recording is not this patient's. */
export async function doubtsAbout(work: Work, procedure: Procedure, inspection: Inspection): Promise<Doubt[]> {
  const { fingerprint, embedded } = inspection;
  const [tenantId] = procedure.unitPath;
  // Of two uploads of one recording at the same moment, the second must see the first.
  await work.unscoped.rows(advisoryLock(tenantId + fingerprint));
  const elsewhere = await work.unscoped.em.count(RecordingEntity, {
    tenantId,
    fingerprint,
    patientId: { $ne: procedure.patientId },
  });
  const doubts: Doubt[] = elsewhere ? ['same-content'] : [];
  if (disagree(embedded.patientId, procedure.patient.mrn)) doubts.push('patient-id');
  if (disagree(embedded.deviceSerial, procedure.device?.serialNumber)) doubts.push('device-serial');
  return doubts;
}

/** EDF has no room for a space in an id, and writes an underscore for it. */
function disagree(inFile: string | undefined, onRecord: string | undefined): boolean {
  const plain = (id: string): string => id.trim().toLowerCase().replaceAll('_', ' ');
  return inFile !== undefined && onRecord !== undefined && plain(inFile) !== plain(onRecord);
}
