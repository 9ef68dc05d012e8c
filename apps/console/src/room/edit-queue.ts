import { isProblem } from '@beatbox/client';
import { notifications } from '@mantine/notifications';
import { api, explain } from '../api/client';
import { fromSeen, Overtaken, postChange } from '../report/edit-sender';
import { rereadReport } from '../report/report-query';
import { Store } from '../ui/store';
import type { Edit } from './vocabulary';

/** What a person asked for. An edit that depends on the study as it will be by its turn is made then, if it is still needed. */
export type Intent =
  | { what: string; edit: Edit | (() => Promise<Edit | undefined>) }
  | { what: string; step: 'undo' | 'redo'; describe: (edit: Edit) => string };

interface Queued {
  intent: Intent;
  /** The version that was on the screen. */
  seen: number;
  /** The colleague's request that the person has been told this would undo or redo. */
  warnedOf?: number;
}

export interface QueueState {
  waiting: Queued[];
  /** Nothing is sent until the person decides. `version` is the latest that they have been told of. */
  held?: { reason: string; label: string; version?: number };
  done?: { what: string; version: number };
}

const isPassing = (error: unknown): boolean =>
  !isProblem(error) || error.status >= 500 || [401, 429].includes(error.status);

/**
 * Sends one person's edits to one study in order, however fast they come. A change that left the findings alone, such
 * as a saved conclusion, is stepped over. After a colleague's edit, the same words may mean other beats, so it asks.
 */
export class EditQueue extends Store<QueueState> {
  private readonly ownVersions = new Set<number>();
  private readonly path: { id: string };
  private isRunning = false;

  constructor(
    id: string,
    private readonly userId: string,
  ) {
    super({ waiting: [] });
    this.path = { id };
  }

  add(intent: Intent, seen: number): void {
    this.update({ waiting: [...this.get().waiting, { intent, seen }] });
    void this.run();
  }

  resume(): void {
    const { waiting, held } = this.get();
    const told = waiting.map((one) => ({ ...one, seen: Math.max(one.seen, held?.version ?? 0) }));
    this.update({ waiting: told, held: undefined });
    void this.run();
  }

  discard(): void {
    this.update({ waiting: [], held: undefined });
  }

  private update(change: Partial<QueueState>): void {
    this.set({ ...this.get(), ...change });
  }

  private async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    while (this.get().waiting.length > 0 && !this.get().held) {
      const [next] = this.get().waiting;
      const outcome = await this.send(next).catch((error: unknown): Partial<QueueState> => {
        if (isPassing(error)) return { held: { reason: explain(error), label: 'Try again' } };
        notifications.show({
          color: 'red',
          title: `Not done: ${next.intent.what}`,
          message: explain(error),
          autoClose: 15_000,
        });
        return {};
      });
      this.update({ ...outcome, waiting: this.get().waiting.slice(outcome.held ? 0 : 1) });
      void rereadReport(this.path.id);
      if (outcome.held && !location.pathname.includes(this.path.id))
        notifications.show({
          color: 'red',
          message: 'An edit to the study that you left is not saved. Go back to it to decide.',
          autoClose: false,
        });
    }
    this.isRunning = false;
  }

  private async send(queued: Queued): Promise<Partial<QueueState>> {
    const post = async (version: number): Promise<Partial<QueueState>> => {
      const outcome = await this.post(queued, version);
      if (outcome.done && outcome.done.version > version) this.ownVersions.add(outcome.done.version);
      return outcome;
    };
    try {
      return await fromSeen(this.path.id, queued.seen, post, this.ownVersions);
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
      return { held: { reason: error.message, label: 'Make my change', version: error.latest } };
    }
  }

  private async post(queued: Queued, version: number): Promise<Partial<QueueState>> {
    const { path } = this;
    const { intent } = queued;
    if ('edit' in intent) {
      const edit = typeof intent.edit === 'function' ? await intent.edit() : intent.edit;
      if (!edit) return { done: { what: 'That was so already.', version } };
      return { done: { what: `Done. ${intent.what}`, version: await postChange(path.id, version, [edit]) } };
    }
    const log = await Array.fromAsync(api.list('/procedures/{id}/edits', { path, query: { limit: 200 } }));
    const target =
      intent.step === 'undo'
        ? log.findLast(({ state }) => state === 'applied')
        : log.find(({ state }) => state === 'undone');
    if (!target) {
      notifications.show({ message: `There is nothing to ${intent.step}.` });
      return {};
    }
    const what = target.edits.map(intent.describe).join('; ');
    if (target.actor.id !== this.userId && queued.warnedOf !== target.version) {
      queued.warnedOf = target.version;
      return { held: { reason: `That edit is ${target.actor.name}'s: ${what}.`, label: `${intent.what} it` } };
    }
    return {
      done: { what: `Done. ${intent.what}: ${what}`, version: await postChange(path.id, version, intent.step) },
    };
  }
}

/** Edits that wait outlive their page and even their login, but stay in this tab's memory. */
const queues = new Map<string, EditQueue>();

export function queueFor(id: string, userId: string): EditQueue {
  const key = `${userId} ${id}`;
  const queue = queues.get(key) ?? new EditQueue(id, userId);
  queues.set(key, queue);
  return queue;
}

addEventListener('beforeunload', (event) => {
  if ([...queues.values()].some((queue) => queue.get().waiting.length > 0)) event.preventDefault();
});
