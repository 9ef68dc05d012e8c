import { type DestinationKind, EVENT_RETENTION_DAYS, isWithdrawn, type PublicEvent } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';

/** The kinds of destination that hear of an event because they were sent the result, whatever they subscribe to. */
function followersOf({ data }: PublicEvent): DestinationKind[] {
  if (isWithdrawn(data)) return data.event === 'updated' ? [] : ['hl7', 'webhook'];
  if (data.previousPatientId && data.reportVersion > 0) return ['webhook'];
  return data.action === 'mark-immediate-attention' && data.reportVersion > 0 ? ['hl7'] : [];
}

/** Where nothing is known of a result, it may be older than the record of recipients: those who would get it are told. */
export async function followers(work: Work, event: PublicEvent): Promise<string[]> {
  const kinds = followersOf(event);
  if (kinds.length === 0) return [];
  const { procedureId, procedureType, unitPath } = event.data;
  const rows = await work.unscoped.rows(sql<{ id: string }>`
    with sent as (select destination_id from recipients where procedure_id = ${procedureId})
    select id from destinations
    where kind = any(${kinds}) and unit_path[cardinality(unit_path)] = any(${unitPath}::uuid[])
      and (id in (select * from sent) or (
        not exists (select from sent) and created_at < now() - make_interval(days => ${EVENT_RETENTION_DAYS})
        and ${procedureType} = any(procedure_types) and (events is null or 'finalised' = any(events))))`);
  return rows.map(({ id }) => id);
}

export async function noteRecipient(work: Work, procedureId: string, destinationId: string): Promise<void> {
  await work.unscoped.rows(sql`
    insert into recipients (procedure_id, destination_id) values (${procedureId}, ${destinationId}) on conflict do nothing`);
}
