import { eventSubject, procedureChanged, type PublicEvent } from '@beatbox/contracts';
import {
  type CloudEvent,
  Consume,
  Every,
  fillIn,
  fromNow,
  log,
  prepared,
  typedTables,
  type Work,
} from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Courier } from '../deliveries/courier';
import { enqueue } from '../deliveries/queue';
import { HeldChangeEntity, PublishedEntity } from './progress.entities';
import { type Change, toPublicEvent } from './public-event';

/** Retries reorder events by minutes at most. One that is later than this is lost, or in the dead-letter stream. */
const LONGEST_HOLD_MINUTES = 60;

const tables = typedTables(PublishedEntity, HeldChangeEntity);

type Progress = Omit<InferEntity<typeof PublishedEntity>, 'procedureId'>;

/** Turns the events of procedures, which can come in any order, into public events in the order of their sequence. */
@Injectable()
export class Publisher {
  constructor(private readonly courier: Courier) {}

  @Consume(procedureChanged, { name: 'public-events', concurrency: 4 })
  async take(change: Change, work: Work, { id: eventId }: CloudEvent): Promise<void> {
    const { procedureId, sequence } = change;
    const progress = await lockProgress(work, procedureId);
    if (sequence > progress.sequence + 1) {
      const held = { procedure_id: procedureId, sequence, fact_id: eventId, change };
      await work.unscoped.rows(
        tables
          .insertInto('held_changes')
          .values(held)
          .onConflict((known) => known.doNothing()),
      );
    } else if (sequence > progress.sequence || progress.skipped.includes(sequence)) {
      await this.publishRun(work, progress, { eventId, change });
    }
  }

  /** A lost event must not keep a finalised report from its subscribers for ever. They can see the gap in `sequence`. */
  @Every(5)
  skipLostChange(work: Work): Promise<boolean> {
    return work.transaction(async () => {
      const held = tables.selectFrom('held_changes').select('procedure_id as id').limit(1);
      const stuck = await work.unscoped.row(held.where('held_at', '<', fromNow(-LONGEST_HOLD_MINUTES * 60)));
      if (!stuck) return false;
      const progress = await lockProgress(work, stuck.id);
      const first = await takeHeld(work, stuck.id, Number.MAX_SAFE_INTEGER);
      if (!first) return true;
      for (let lost = progress.sequence + 1; lost < first.change.sequence; lost++) progress.skipped.push(lost);
      log.error({ procedureId: stuck.id, skipped: progress.skipped }, 'Public events went on past a missing change');
      await this.publishRun(work, progress, first);
      return true;
    });
  }

  /** Publishes one change, and then the held ones that follow it with no gap. */
  private async publishRun(work: Work, progress: Progress, first: Held): Promise<void> {
    const { procedureId } = first.change;
    const events: PublicEvent[] = [];
    for (let next: Held | undefined = first; next; next = await takeHeld(work, procedureId, progress.sequence + 1)) {
      const { eventId, change } = next;
      events.push(toPublicEvent(eventId, change, progress.reportVersion));
      progress.sequence = Math.max(progress.sequence, change.sequence);
      progress.reportVersion = Math.max(progress.reportVersion, change.reportVersion);
    }
    await work.unscoped.rows(
      prepared(sql`
      update published set sequence = ${progress.sequence}, report_version = ${progress.reportVersion},
        skipped = array_remove(${progress.skipped}::integer[], ${first.change.sequence})
      where procedure_id = ${procedureId}`),
    );
    for (const event of events) {
      const subject = eventSubject(event.data.unitPath, event.data.procedureType, event.data.event);
      work.events.publish('events', subject, event);
      if (await enqueue(work, event)) this.courier.wakeAfter(work);
    }
  }
}

interface Held {
  eventId: string;
  change: Change;
}

async function lockProgress(work: Work, procedureId: string): Promise<Progress> {
  const [progress] = await work.unscoped.rows(
    prepared(sql<Progress>`
    insert into published (procedure_id) values (${procedureId})
    on conflict (procedure_id) do update set sequence = published.sequence
    returning sequence, report_version as "reportVersion", skipped`),
  );
  return progress;
}

/** Removes and returns the earliest held change, if its sequence is no later than `upTo`. */
async function takeHeld(work: Work, procedureId: string, upTo: number): Promise<Held | undefined> {
  const held = await work.unscoped.row(
    prepared(sql<Held>`
      delete from held_changes
      where procedure_id = ${procedureId} and sequence <= ${upTo}::bigint
        and sequence = (select min(sequence) from held_changes where procedure_id = ${procedureId})
      returning fact_id as "eventId", change`),
  );
  return held && { ...held, change: fillIn(procedureChanged.data, held.change) };
}
