import {
  type DeliveryAttempt,
  type DeliveryStatus,
  type DestinationKind,
  type PublicEvent,
  SentEvent,
} from '@beatbox/contracts';
import { fillIn, fromNow, NOW, prepared, typedTables, type Work } from '@beatbox/platform';
import { type NotNull, sql } from 'kysely';
import { DestinationEntity } from '../destinations/destination.entity';
import { PublishedEntity } from '../events/progress.entities';
import { DeliveryEntity } from './delivery.entity';
import { followers, noteRecipient } from './recipients';
import type { Parcel } from './sender';

// Of the pending deliveries of one procedure to one destination, only one has a `due_at`. The others wait their turn,
// which keeps them in order. Whoever adds, finishes or replays a delivery first locks its destination.

const tables = typedTables(DeliveryEntity, DestinationEntity);

const ATTEMPTS_KEPT = 20;

/** Longer than any try. A replica that dies holds its deliveries up for this long. */
const CLAIM_SECONDS = 22;

export interface Claimed extends Parcel {
  kind: DestinationKind;
  failures: number;
  attempts: DeliveryAttempt[];
  claimedUntil: string;
}

/** Queues each event for every destination that wants it, and says whether there was one. */
export async function enqueue(work: Work, events: PublicEvent[]): Promise<boolean> {
  const unitIds = [...new Set(events.flatMap(({ data }) => data.unitPath))];
  const unitId = sql<string>`unit_path[cardinality(unit_path)]`;
  const destinations = await work.unscoped.rows(
    prepared(
      tables
        .selectFrom('destinations')
        .select(['id', 'kind', 'procedure_types as types', 'events as names', unitId.as('unitId')])
        .where(unitId, '=', sql<string>`any(${unitIds}::uuid[])`)
        .orderBy('id')
        .forNoKeyUpdate(),
    ),
  );
  let isWanted = false;
  for (const event of events) {
    const { unitPath, procedureId, procedureType, sequence, event: name } = event.data;
    const above = destinations.filter((destination) => unitPath.includes(destination.unitId));
    const following = above.length > 0 ? await followers(work, event) : [];
    for (const { id, kind, types, names } of above) {
      if (!following.includes(id) && !(types.includes(procedureType) && (names?.includes(name) ?? true))) continue;
      const delivery = {
        destinationId: id,
        kind,
        unitPath: [...unitPath],
        procedureId,
        procedureType,
        sequence,
        event,
      };
      await work.unscoped.em.insert(DeliveryEntity, delivery);
      if (name === 'finalised') await noteRecipient(work, procedureId, id);
      await giveTurn(work, id, procedureId);
      isWanted = true;
    }
  }
  return isWanted;
}

/** Makes the earliest pending delivery of a procedure, or of each, due, unless another has the turn. */
export async function giveTurn(work: Work, destinationId: string, procedureId?: string): Promise<void> {
  const earliest = tables
    .selectFrom('deliveries')
    .select(sql<string>`(array_agg(id order by sequence))[1]`.as('id'))
    .where((is) => is.and({ destination_id: destinationId, status: 'pending', procedure_id: procedureId }))
    .groupBy('procedure_id')
    .having(({ fn }) => fn.count('due_at'), '=', 0);
  await work.unscoped.rows(tables.updateTable('deliveries').set({ due_at: NOW }).where('id', 'in', earliest));
}

/** Whether a later event of the same procedure is in this status at the same destination. */
export async function hasLater(work: Work, { destinationId, event }: Parcel, status: DeliveryStatus): Promise<boolean> {
  const [procedureId, { sequence }] = [event.subject, event.data];
  return (
    (await work.unscoped.em.count(DeliveryEntity, {
      procedureId,
      destinationId,
      sequence: { $gt: sequence },
      status,
    })) > 0
  );
}

/** Whether a later report has been signed, and is not on its way to this destination. The log may have forgotten it. */
export async function isOutdated(work: Work, parcel: Parcel<object, PublicEvent>): Promise<boolean> {
  const { procedureId, reportVersion } = parcel.event.data;
  const later = await work.unscoped.em.count(PublishedEntity, { procedureId, reportVersion: { $gt: reportVersion } });
  return later > 0 && !(await hasLater(work, parcel, 'pending'));
}

/** For a destination that was just mended: nothing waits out its pause. */
export async function retryNow(work: Work, destinationId: string): Promise<void> {
  await work.unscoped.rows(
    tables
      .updateTable('deliveries')
      .set({ due_at: NOW })
      .where('destination_id', '=', destinationId)
      .where('due_at', '>', NOW),
  );
}

/** Takes what is due. Each destination has connections of its own, less those that are `busy`, so none waits for another. */
export async function claim(
  work: Work,
  connections: Record<string, number>,
  busy: Record<string, number>,
): Promise<Claimed[]> {
  const free = sql<number>`greatest(0, (${JSON.stringify(connections)}::jsonb ->> d.kind)::integer
    - coalesce((${JSON.stringify(busy)}::jsonb ->> d.id::text)::integer, 0))`;
  const due = tables
    .selectFrom('destinations as d')
    .crossJoinLateral((each) =>
      each
        .selectFrom('deliveries')
        .select('deliveries.id')
        .whereRef('destination_id', '=', 'd.id')
        .where('due_at', '<=', fromNow(0.001))
        .where((is) => is('claimed_until', 'is', null).or('claimed_until', '<', NOW))
        .orderBy('due_at')
        .limit(free)
        .forUpdate()
        .skipLocked()
        .as('delivery'),
    )
    .select(['delivery.id', 'd.address', 'd.settings'])
    .where('d.enabled', '=', true)
    .where(sql<boolean>`coalesce((d.ownership ->> 'endsAt')::timestamptz > now(), true)`)
    .where((is) => is('d.held_until', 'is', null).or('d.held_until', '<=', NOW));
  const claimed = await work.unscoped.rows(
    tables
      .with(
        (cte) => cte('due').materialized(),
        () => due,
      )
      .updateTable('deliveries')
      .set({ claimed_until: fromNow(CLAIM_SECONDS) })
      .from('due')
      .whereRef('deliveries.id', '=', 'due.id')
      .returning(['due.id as deliveryId', 'destination_id as destinationId', 'kind', 'address', 'settings', 'event'])
      .returning(['failures', 'attempts', 'claimed_until as claimedUntil'])
      .$narrowType<{ claimedUntil: NotNull }>(),
  );
  return claimed.map((delivery) => ({ ...delivery, event: fillIn(SentEvent, delivery.event) }));
}

/** Logs a try, unless its claim has passed to another replica. */
export async function finish(
  work: Work,
  { deliveryId, destinationId, event, attempts, claimedUntil }: Claimed,
  attempt: DeliveryAttempt,
  retryAfterSeconds?: number,
): Promise<void> {
  const status = attempt.delivered ? 'delivered' : retryAfterSeconds === undefined ? 'failed' : 'pending';
  await work.unscoped.rows(
    tables.selectFrom('destinations').select('id').where('id', '=', destinationId).forNoKeyUpdate(),
  );
  await work.unscoped.rows(
    tables
      .updateTable('deliveries')
      .set({
        status,
        claimed_until: null,
        failures: sql`failures + ${attempt.delivered ? 0 : 1}`,
        due_at: attempt.delivered || retryAfterSeconds === undefined ? null : fromNow(retryAfterSeconds),
        attempts: sql`${JSON.stringify([...attempts, attempt].slice(-ATTEMPTS_KEPT))}`,
      })
      .where((is) => is.and({ id: deliveryId, claimed_until: claimedUntil })),
  );
  await giveTurn(work, destinationId, event.subject);
}
