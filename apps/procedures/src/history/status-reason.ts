import { StatusReason } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import type { Procedure } from '../procedure/procedure.entity';

/** Of the procedure `p`. The request for a repeat also explains the status that follows it. */
export const STATUS_REASON = sql<StatusReason | null>`(
  select json_build_object('status', p.status, 'reason', reason, 'by', actor,
    'at', to_char(at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'))
  from history
  where procedure_id = p.id and from_status <> to_status and action <> 'unreject'
    and to_status = replace(p.status, 'repeat-received', 'repeat-requested')
  order by version desc limit 1)`;

export async function statusReasonOf(work: Work, { id, status }: Procedure): Promise<StatusReason | null> {
  if (!StatusReason.shape.status.safeParse(status).success) return null;
  if (work.holdsTransaction) await work.unscoped.em.flush();
  const [{ why }] = await work.unscoped.rows(sql<{ why: StatusReason | null }>`
    select ${STATUS_REASON} as why from (select ${id}::uuid as id, ${status}::text as status) p`);
  return why;
}
