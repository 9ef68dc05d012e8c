import { type DeliveryAttempt, type DeliveryStatus, type DestinationKind, PublicEvent } from '@beatbox/contracts';
import { fillIn, fromNow, NOW, prepared, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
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
const CLAIM_SECONDS = 45;

export interface Claimed extends Parcel {
  kind: DestinationKind;
  failures: number;
  attempts: DeliveryAttempt[];
  claimedUntil: string;
}

/** Queues an event for every destination that wants it, and says whether there was one. */
export async function enqueue(work: Work, event: PublicEvent): Promise<boolean> {
  const { unitPath, procedureId, procedureType, sequence, event: name } = event.data;
  const destinations = await work.unscoped.rows(
    prepared(sql<{ id: string; kind: DestinationKind; wants: boolean }>`
    select id, kind, ${procedureType} = any(procedure_types) and (events is null or ${name} = any(events)) as wants
    from destinations where unit_path[cardinality(unit_path)] = any(${unitPath}::uuid[])
    order by id for no key update`),
  );
  const following = await followers(work, event);
  const wanting = destinations.filter(({ id, wants }) => wants || following.includes(id));
  for (const { id, kind } of wanting) {
    const delivery = { destinationId: id, kind, unitPath: [...unitPath], procedureId, procedureType, sequence, event };
    await work.unscoped.em.insert(DeliveryEntity, delivery);
    if (name === 'finalised') await noteRecipient(work, procedureId, id);
    await giveTurn(work, id, procedureId);
  }
  return wanting.length > 0;
}

/** Makes the earliest pending delivery of a procedure, or of each, due, unless another has the turn. */
export async function giveTurn(work: Work, destinationId: string, procedureId?: string): Promise<void> {
  await work.unscoped.rows(sql`
    update deliveries set due_at = now() where id in (
      select (array_agg(id order by sequence))[1] from deliveries
      where destination_id = ${destinationId} and status = 'pending'
        ${procedureId ? sql`and procedure_id = ${procedureId}` : sql``}
      group by procedure_id having count(due_at) = 0)`);
}

/** Whether a later event of the same procedure is in this status at the same destination. */
export async function hasLater(work: Work, { destinationId, event }: Parcel, status: DeliveryStatus): Promise<boolean> {
  const { procedureId, sequence } = event.data;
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
export async function isOutdated(work: Work, parcel: Parcel): Promise<boolean> {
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
  const claimed = await work.unscoped.rows(sql<Claimed>`
    with due as materialized (
      select delivery.id, d.address, d.settings from destinations d cross join lateral (
        select id from deliveries
        where destination_id = d.id and due_at <= now() + '1 ms' and (claimed_until is null or claimed_until < now())
        order by due_at
        limit greatest(0, (${JSON.stringify(connections)}::jsonb ->> d.kind)::integer
          - coalesce((${JSON.stringify(busy)}::jsonb ->> d.id::text)::integer, 0))
        for update skip locked
      ) delivery where d.enabled and (d.held_until is null or d.held_until <= now()))
    update deliveries set claimed_until = now() + make_interval(secs => ${CLAIM_SECONDS})
    from due where deliveries.id = due.id
    returning due.id as "deliveryId", destination_id as "destinationId", kind, address, settings, event,
      failures, attempts, claimed_until as "claimedUntil"`);
  return claimed.map((delivery) => ({ ...delivery, event: fillIn(PublicEvent, delivery.event) }));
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
  await giveTurn(work, destinationId, event.data.procedureId);
}
