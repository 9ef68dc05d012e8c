import type { Attention, Notice } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { HistoryEntity } from '../history/history.entity';
import { NEW_RECORDING } from '../lifecycle/rules';
import type { Procedure } from '../procedure/procedure.entity';
import { raiseAlert } from './alerts';

const CHANGES = sql`select action from history where procedure_id = p.id and action = any(${NEW_RECORDING})`;

/** The latest flag of the procedure `p`. One that was raised while it had no recording is about its patient. */
const FLAG = sql`
  select version, note, case
    when coalesce((${CHANGES} and version < raised.version order by version desc limit 1), 'move-recording') = 'move-recording'
      then 'patient'
    when exists (${CHANGES} and version > raised.version) then 'earlier-recording'
    else 'recording' end as about
  from history raised where procedure_id = p.id and action = 'mark-immediate-attention' order by version desc limit 1`;

/** Of the procedure `p`, if it is outstanding. An earlier recording may have been someone else's, so its note is left out. */
export const ATTENTION_NOTE = sql<string | null>`case when p.attention_note is not null then
  (select p.attention_note from (${FLAG}) flag where about <> 'earlier-recording') end`;

interface Flag {
  version: number;
  note: string;
  about: 'patient' | 'recording' | 'earlier-recording';
}

export const NO_ATTENTION = { immediateAttention: false, attentionNote: null, attentionSentTo: null };

export async function flagAttention(
  work: Work,
  procedure: Procedure,
  note: string,
  sentTo: string[],
): Promise<Record<string, string>> {
  Object.assign(procedure, { immediateAttention: true, attentionNote: note, attentionSentTo: sentTo });
  await raiseAlert(work, procedure, 'immediate-attention');
  return { sentTo: sentTo.join(', ') };
}

export async function latestFlag(work: Work, { id }: Procedure): Promise<Flag | undefined> {
  if (work.holdsTransaction) await work.unscoped.em.flush();
  return work.unscoped.row(sql<Flag>`select flag.* from (select ${id}::uuid as id) p, lateral (${FLAG}) flag`);
}

/** What a report says of the flag. One that was acknowledged is still on record. */
export async function attentionOf(work: Work, procedure: Procedure): Promise<Attention | null> {
  const flag = await latestFlag(work, procedure);
  if (!flag || flag.about === 'earlier-recording') return null;
  if (procedure.immediateAttention) return { note: flag.note, acknowledged: null };
  const answers = await work.unscoped.em.find(
    HistoryEntity,
    { procedureId: procedure.id, action: 'acknowledge', version: { $gt: flag.version } },
    { disableIdentityMap: true },
  );
  const answer = answers.find(({ detail }) => detail['answers'].includes('immediate-attention'));
  return answer?.actor
    ? { note: flag.note, acknowledged: { by: answer.actor.name, at: answer.at.toISOString() } }
    : null;
}

export async function attentionNotices(work: Work, procedure: Procedure): Promise<Notice[]> {
  if (!procedure.immediateAttention || (await latestFlag(work, procedure))?.about !== 'earlier-recording') return [];
  const text = 'An earlier recording was flagged for immediate attention. That flag is left off this report.';
  return [{ code: 'attention-for-other-recording', text }];
}
