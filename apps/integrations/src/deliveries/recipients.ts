import { type DestinationKind, EVENT_RETENTION_DAYS, isWithdrawn, type PublicEvent } from '@beatbox/contracts';
import { typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { DestinationEntity } from '../destinations/destination.entity';
import { RecipientEntity } from './delivery.entity';

const tables = typedTables(RecipientEntity, DestinationEntity);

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
  const wouldGetIt = sql<boolean>`created_at < now() - make_interval(days => ${EVENT_RETENTION_DAYS})
    and ${procedureType} = any(procedure_types) and (events is null or 'finalised' = any(events))`;
  const sent = tables.selectFrom('recipients').select('destination_id').where('procedure_id', '=', procedureId);
  const rows = await work.unscoped.rows(
    tables
      .selectFrom('destinations')
      .select('id')
      .where('kind', 'in', kinds)
      .where(sql`unit_path[cardinality(unit_path)]`, '=', sql`any(${unitPath}::uuid[])`)
      .where((is) => is('id', 'in', sent).or(is.and([is.not(is.exists(sent)), wouldGetIt]))),
  );
  return rows.map(({ id }) => id);
}

export async function noteRecipient(work: Work, procedureId: string, destinationId: string): Promise<void> {
  await work.unscoped.rows(
    tables
      .insertInto('recipients')
      .values({ procedure_id: procedureId, destination_id: destinationId })
      .onConflict((known) => known.doNothing()),
  );
}
