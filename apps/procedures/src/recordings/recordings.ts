import type { StatedIdentity, StoredFile } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { randomUUID } from 'node:crypto';
import type { Procedure } from '../procedure/procedure.entity';
import type { Inspection } from './inspect';
import { type Recording, RecordingEntity } from './recording.entity';

/** A recording, apart from whose it is. */
export type Contents = Omit<Recording, 'id' | 'procedureId' | 'tenantId' | 'patientId'>;

const LONGEST_STATED = 200;

export async function readRecording(work: Work, { recordingId }: Procedure): Promise<Recording | null> {
  return recordingId ? work.unscoped.em.findOne(RecordingEntity, recordingId, { disableIdentityMap: true }) : null;
}

export function contentsOf(uploaded: StoredFile[], inspection: Inspection): Contents {
  const { facts, notices, fingerprint, contentKey, sampleFiles } = inspection;
  const rawFiles = uploaded.map((file) => ({ ...file, id: randomUUID() }));
  const files = rawFiles.map(({ key: _key, ...shown }) => shown);
  const uploadedAt = new Date().toISOString();
  const summary = { ...facts, notices: [...notices], stated: statedIn(inspection), files, uploadedAt };
  return { fingerprint, contentKey, summary, rawFiles, sampleFiles };
}

function statedIn({ embedded: { patient, patientId, accessionNumber, deviceSerial } }: Inspection): StatedIdentity {
  const fields = Object.entries({ ...patient, patientId, accessionNumber, deviceSerial });
  const plain = (text: string): string =>
    text
      .replace(/\p{Cc}/gu, ' ')
      .slice(0, LONGEST_STATED)
      .toWellFormed();
  return Object.fromEntries(fields.flatMap(([name, text]) => (text ? [[name, plain(text)]] : [])));
}

/** Makes it the procedure's recording. One that it replaces stays in the store. */
export async function saveRecording(work: Work, procedure: Procedure, contents: Contents): Promise<void> {
  procedure.recordingId = randomUUID();
  await work.unscoped.em.insert(RecordingEntity, {
    ...contents,
    id: procedure.recordingId,
    procedureId: procedure.id,
    tenantId: procedure.unitPath[0],
    patientId: procedure.patientId,
  });
}
