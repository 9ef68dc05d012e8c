import type { Attention } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { HistoryEntity } from '../history/history.entity';
import type { Procedure } from '../procedure/procedure.entity';
import { raiseAlert } from './alerts';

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

/** What a report says of the flag. One that was acknowledged is still on record, for as long as its recording is. */
export async function attentionOf(work: Work, { id, attentionNote }: Procedure): Promise<Attention | null> {
  if (attentionNote) return { note: attentionNote, acknowledged: null };
  const entries = await work.unscoped.em.find(
    HistoryEntity,
    { procedureId: id, action: ['mark-immediate-attention', 'acknowledge', 'recording', 'replace-recording'] },
    { orderBy: { version: 'desc' }, disableIdentityMap: true },
  );
  const flag = entries.find(({ action }) => action !== 'acknowledge');
  const answer = entries.find(
    ({ action, detail }) => action === 'acknowledge' && detail['answers'].includes('immediate-attention'),
  );
  if (flag?.action !== 'mark-immediate-attention' || !flag.note || !answer?.actor) return null;
  return { note: flag.note, acknowledged: { by: answer.actor.name, at: answer.at.toISOString() } };
}
