import type { StoredFile } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { randomUUID } from 'node:crypto';
import type { Procedure } from '../procedure/procedure.entity';
import type { Inspection } from './inspect';
import { type Recording, RecordingEntity } from './recording.entity';

export async function readRecording(work: Work, { recordingId }: Procedure): Promise<Recording | null> {
  return recordingId ? work.unscoped.em.findOne(RecordingEntity, recordingId, { disableIdentityMap: true }) : null;
}

/** Makes an upload the procedure's recording. One that it replaces stays in the store. */
export async function saveRecording(
  work: Work,
  procedure: Procedure,
  uploaded: StoredFile[],
  { facts, notices, fingerprint, sampleFiles, unzipped }: Inspection,
): Promise<void> {
  const rawFiles = uploaded.map((file) => ({ ...file, id: randomUUID() }));
  const files = rawFiles.map(({ key: _key, ...shown }) => shown);
  const summary: Recording['summary'] = {
    ...facts,
    notices: [...notices],
    files,
    uploadedAt: new Date().toISOString(),
  };
  for (const file of [...uploaded, ...unzipped]) await work.files.keep(file);
  procedure.recordingId = randomUUID();
  await work.unscoped.em.insert(RecordingEntity, {
    ...{ fingerprint, summary, rawFiles, sampleFiles },
    id: procedure.recordingId,
    procedureId: procedure.id,
    tenantId: procedure.unitPath[0],
    patientId: procedure.patientId,
  });
}
