import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import type { Procedure } from '../procedure/procedure.entity';
import { type Recording, RecordingEntity } from './recording.entity';

/** The recordings that a procedure had before, oldest first. One that moved away is another patient's now. */
export async function replacedRecordings(work: Work, { id, recordingId }: Procedure): Promise<Recording[]> {
  const moves = await work.unscoped.rows(sql<{ target: string }>`
    select detail ->> 'movedTo' as target from history where procedure_id = ${id} and action = 'move-recording'`);
  const found = await work.unscoped.em.find(
    RecordingEntity,
    { procedureId: [id, ...moves.map(({ target }) => target)] },
    { disableIdentityMap: true },
  );
  // A recording keeps the ids of its files when it moves.
  const isElsewhere = ({ rawFiles }: Recording): boolean =>
    found.some((other) => other.procedureId !== id && other.rawFiles[0].id === rawFiles[0].id);
  return found
    .filter((recording) => recording.id !== recordingId && !isElsewhere(recording))
    .sort((a, b) => a.summary.uploadedAt.localeCompare(b.summary.uploadedAt));
}
