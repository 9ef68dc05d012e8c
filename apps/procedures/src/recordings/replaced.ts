import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { isOnAnotherPatient } from '../notices/duplicates';
import type { Procedure } from '../procedure/procedure.entity';
import { type Recording, RecordingEntity } from './recording.entity';

/** The recordings that a procedure had before, oldest first, but for those that turned out to be another patient's. */
export async function replacedRecordings(work: Work, { id, recordingId, patientId }: Procedure): Promise<Recording[]> {
  const own = await work.unscoped.rows(sql<{ id: string }>`
    select id from recordings own
    where procedure_id = ${id} and id is distinct from ${recordingId ?? null} and not ${isOnAnotherPatient(patientId)}
      and not exists (select from history where procedure_id = ${id} and detail ->> 'movedRecordingId' = own.id::text)`);
  const found = await work.unscoped.em.find(
    RecordingEntity,
    own.map(({ id }) => id),
    { disableIdentityMap: true },
  );
  return found.sort((a, b) => a.summary.uploadedAt.localeCompare(b.summary.uploadedAt));
}
