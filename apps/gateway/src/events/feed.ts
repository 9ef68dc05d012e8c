import type { followEvents, Input } from '@beatbox/contracts';
import type { Caller } from '@beatbox/platform';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { Exchange } from '../routing/exchange';
import type { Cursor } from './cursor';
import type { StoredEvent } from './stored-event';
import type { Turns } from './turns';

export type FeedQuery = Input<typeof followEvents>['query'];

/** Proxies drop a connection that is silent for long. */
const KEEP_ALIVE_MS = 15_000;
/** How long a reader may take nothing before it is dropped. It can resume. */
const STALL_MS = 30_000;
/** How long a reader has to take the last of an ended feed. */
const LINGER_MS = 2000;

/** One caller's server-sent events. Whatever goes wrong, it ends, and the client resumes from the last id that it got. */
export class Feed {
  readonly body = new PassThrough();

  constructor(
    private readonly exchange: Exchange,
    private readonly caller: Caller,
    private readonly query: FeedQuery,
    readonly cursor: Cursor,
    private readonly checks: Turns,
  ) {
    this.body.on('close', () => cursor.end());
  }

  /** Resolves when the cursor has ended. The first message gives a client an id to resume from before any event has come. */
  async run(after: number, ready: { mayHaveMissed: boolean }): Promise<void> {
    const { body, cursor } = this;
    body.write(`retry: 1000\nevent: ready\nid: ${after}\ndata: ${JSON.stringify(ready)}\n\n`);
    const keepAlive = setInterval(() => body.writableNeedDrain || body.write(':\n\n'), KEEP_ALIVE_MS);
    // Not when the relay ends, which may be waiting for its turn.
    const ended = cursor.signal.aborted || once(cursor.signal, 'abort');
    this.relay().catch(() => cursor.end());
    await ended;
    clearInterval(keepAlive);
    body.end();
    // A reader that takes nothing would otherwise hold its connection, and a stopping gateway, for ever.
    setTimeout(() => this.exchange.reply.raw.destroy(), LINGER_MS).unref();
  }

  /** New rights end the feed too: it reads only the units that the caller had at its start. */
  checkRights(): Promise<void> {
    return this.checks.take(async () => {
      if (this.cursor.signal.aborted) return;
      const lease = await this.exchange.lease().catch(() => undefined);
      if (!lease || rightsOf(lease.caller) !== rightsOf(this.caller)) this.cursor.end();
    });
  }

  private async relay(): Promise<void> {
    const { signal } = this.cursor;
    for await (const events of this.cursor.batches()) {
      const wanted = events.filter((event) => this.wants(event));
      if (wanted.length === 0) continue;
      await this.checkRights();
      signal.throwIfAborted();
      if (!this.body.write(wanted.map(({ position, json }) => `id: ${position}\ndata: ${json}\n\n`).join('')))
        await once(this.body, 'drain', { signal: AbortSignal.any([signal, AbortSignal.timeout(STALL_MS)]) });
    }
  }

  private wants({ unitPath, procedureType, name }: StoredEvent): boolean {
    const { unitId, procedureTypes, events } = this.query;
    return (
      (!unitId || unitPath.includes(unitId)) &&
      (procedureTypes?.includes(procedureType) ?? true) &&
      (events?.includes(name) ?? true) &&
      this.caller.ability.can(`view-${procedureType}:procedure`, { unitPath })
    );
  }
}

const fingerprints = new WeakMap<Caller, string>();

function rightsOf(caller: Caller): string {
  const known = fingerprints.get(caller) ?? JSON.stringify([caller.units.map(String).sort(), caller.ability.pack()]);
  fingerprints.set(caller, known);
  return known;
}
