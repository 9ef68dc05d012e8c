import type { Notice, Procedure as Shown } from '@beatbox/contracts';
import { prepared, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { attentionNotices } from '../alerts/attention';
import { HistoryEntity } from '../history/history.entity';
import type { Procedure } from '../procedure/procedure.entity';
import { type Doubt, DOUBTS } from '../recordings/wrong-patient';
import { duplicateNotices } from './duplicates';
import { identityNotices, timingNotices } from './mismatches';

const OUTDATED = {
  recording: {
    code: 'conclusion-for-other-recording',
    text: 'The conclusion was written for another recording. It must be saved again before it is signed.',
  },
  findings: {
    code: 'conclusion-older-than-findings',
    text: 'The findings changed after the conclusion was last saved.',
  },
};

/** What whoever signs or reads the report should know. They are worked out afresh, so a mended cause ends its notice. */
export async function noticesOf(work: Work, procedure: Procedure, recording?: Shown['recording']): Promise<Notice[]> {
  if (!recording) return [];
  const { patient, conclusionOutdatedBy } = procedure;
  if (work.holdsTransaction) await work.unscoped.em.flush();
  return [
    ...(await overrideNotices(work, procedure)),
    ...(await duplicateNotices(work, procedure)),
    ...(await attentionNotices(work, procedure)),
    ...identityNotices(recording.stated ?? {}, patient),
    ...timingNotices(recording, procedure),
    ...(recording.notices ?? []),
    ...(conclusionOutdatedBy ? [OUTDATED[conclusionOutdatedBy]] : []),
  ];
}

async function overrideNotices(work: Work, { id }: Procedure): Promise<Notice[]> {
  const upload = await work.unscoped.row(
    prepared(
      typedTables(HistoryEntity)
        .selectFrom('history')
        .select([
          sql<string | null>`detail ->> 'overridden'`.as('doubts'),
          sql<string>`actor ->> 'name'`.as('by'),
          sql<string>`coalesce(detail ->> 'overrideReason', reason)`.as('reason'),
        ])
        .where('procedure_id', '=', id)
        .where('action', 'in', ['recording', 'replace-recording'])
        .orderBy('version', 'desc')
        .limit(sql.lit(1)),
    ),
  );
  if (!upload?.doubts) return [];
  const doubts = upload.doubts.split(',').map((doubt) => DOUBTS[doubt as Doubt]);
  const text = `${doubts.join(' ')} ${upload.by} overrode the wrong-patient guard: ${upload.reason}`;
  return [{ code: 'guard-overridden', text }];
}
