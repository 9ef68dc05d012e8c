import {
  type EventData,
  type ProcedureChange,
  procedureChanged,
  procedureUpdated,
  type PublicEvent,
  subjectOf,
  toPublicEvent,
} from '@beatbox/contracts';
import { type CloudEvent, Consume, Every, fromNow, log, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { Courier } from '../deliveries/courier';
import { enqueue } from '../deliveries/queue';
import { type Entry, heldOf, hold, lockProgress, type Progress, release, saveProgress, tables } from './progress';

/** Retries reorder events by minutes at most. One that is later than this is lost, or in the dead-letter stream. */
const LONGEST_HOLD_MINUTES = 60;

const bySequence = (a: Entry, b: Entry): number => a.change.sequence - b.change.sequence;

/**
 * Puts the changes of procedures, which can come in any order and more than once, into the order of their sequence. It
 * queues each for its destinations, and publishes those that the procedures service has not.
 */
@Injectable()
export class Publisher {
  constructor(private readonly courier: Courier) {}

  @Consume(procedureChanged, { name: 'public-events', concurrency: 4 })
  takeChange(change: ProcedureChange, work: Work, { id }: CloudEvent): Promise<void> {
    return this.take(work, [{ eventId: id, change }]);
  }

  @Consume(procedureUpdated, { name: 'updates' })
  takeUpdates({ entries }: EventData<typeof procedureUpdated>, work: Work): Promise<void> {
    return this.take(
      work,
      entries.map(({ id, ...change }) => ({ eventId: id, change })),
    );
  }

  /** A lost event must not keep a finalised report from its subscribers for ever. They can see the gap in `sequence`. */
  @Every(5)
  skipLostChange(work: Work): Promise<boolean> {
    return work.transaction(async () => {
      const oldest = tables.selectFrom('held_changes').select('procedure_id as id').limit(1);
      const stuck = await work.unscoped.row(oldest.where('held_at', '<', fromNow(-LONGEST_HOLD_MINUTES * 60)));
      if (!stuck) return false;
      const [progress] = await lockProgress(work, [stuck.id]);
      const held = (await heldOf(work, [stuck.id])).sort(bySequence);
      if (held.length === 0) return true;
      while (progress.sequence + 1 < held[0].change.sequence) progress.skipped.push(++progress.sequence);
      log.error({ procedureId: stuck.id, skipped: progress.skipped }, 'Public events went on past a missing change');
      await this.advance(work, [progress], held, []);
      return true;
    });
  }

  /** Stops waiting for every change up to these, as after a restore. One that still comes is passed on, out of its turn. */
  async skipUpTo(work: Work, latest: Pick<ProcedureChange, 'procedureId' | 'sequence'>[]): Promise<void> {
    const sequences = new Map(latest.map(({ procedureId, sequence }) => [procedureId, sequence]));
    const ids = [...sequences.keys()];
    const all = await lockProgress(work, ids);
    for (const progress of all)
      while (progress.sequence < (sequences.get(progress.procedureId) ?? 0)) progress.skipped.push(++progress.sequence);
    await saveProgress(work, all);
    await this.advance(work, all, await heldOf(work, ids), []);
  }

  private async take(work: Work, arrived: Entry[]): Promise<void> {
    const procedureIds = [...new Set(arrived.map(({ change }) => change.procedureId))];
    const progress = await lockProgress(work, procedureIds);
    await this.advance(work, progress, await heldOf(work, procedureIds), arrived);
  }

  /** Passes on each change whose turn has come, and holds those that still wait for an earlier one. */
  private async advance(work: Work, all: Progress[], held: Entry[], arrived: Entry[]): Promise<void> {
    const byProcedure = Map.groupBy([...held, ...arrived].sort(bySequence), ({ change }) => change.procedureId);
    const events: PublicEvent[] = [];
    const early = new Set<Entry>();
    for (const progress of all) {
      for (const entry of byProcedure.get(progress.procedureId) ?? []) {
        const { sequence, reportVersion, published } = entry.change;
        if (sequence > progress.sequence + 1) early.add(entry);
        if (sequence !== progress.sequence + 1 && !progress.skipped.includes(sequence)) continue;
        const event = toPublicEvent(entry.eventId, entry.change, progress.reportVersion);
        events.push(event);
        if (!published) work.events.publish('events', subjectOf(event), event);
        progress.sequence = Math.max(progress.sequence, sequence);
        progress.reportVersion = Math.max(progress.reportVersion, reportVersion);
        progress.skipped = progress.skipped.filter((missing) => missing !== sequence);
      }
    }
    const [released, toHold] = [held.filter((entry) => !early.has(entry)), arrived.filter((entry) => early.has(entry))];
    await release(work, released);
    await hold(work, toHold);
    if (events.length === 0) return;
    await saveProgress(work, all);
    if (await enqueue(work, events)) this.courier.wakeAfter(work);
  }
}
