import type { PressureColumns } from '@beatbox/contracts';
import { Problem, type Work } from '@beatbox/platform';
import { ProcedureEntity, type Procedure } from '../procedure/procedure.entity';
import { RecordingEntity } from './recording.entity';

const RECENT_STUDIES = 500;

/**
 * Adds to a refusal of a table's headings how the lab last named such columns. They are offered and never applied, so
 * that a wrong choice is not repeated unseen.
 */
export async function withNamedColumns(work: Work, { labId }: Procedure, error: unknown): Promise<unknown> {
  if (!(error instanceof Problem) || !error.extras.headings) return error;
  const { headings } = error.extras;
  const fits = (columns: PressureColumns): boolean => {
    const named = Object.values(columns);
    return named.length > 0 && named.every((heading) => headings.includes(heading));
  };
  const { em } = work.unscoped;
  const studies = await em.find(
    ProcedureEntity,
    { labId, type: 'abp', recordingId: { $ne: null } },
    { fields: ['recordingId'], orderBy: { createdAt: 'desc' }, limit: RECENT_STUDIES, disableIdentityMap: true },
  );
  const recordings = await em.find(
    RecordingEntity,
    { id: studies.flatMap(({ recordingId }) => recordingId ?? []) },
    { fields: ['summary'], disableIdentityMap: true },
  );
  const columns = recordings
    .map(({ summary }) => summary)
    .sort((a, b) => b.uploadedAt.localeCompare(a.uploadedAt))
    .find((summary) => fits(summary.columns ?? {}))?.columns;
  return new Problem(error.status, error.code, error.message, { headings, columns });
}
