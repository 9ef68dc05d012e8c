import { isWithin, type UnitPath } from '@beatbox/access';
import { EventPosition, followEvents } from '@beatbox/contracts';
import { Bus, type Caller, invalid, Loop, parseInput, Problem, unavailable } from '@beatbox/platform';
import type { StreamState } from '@nats-io/jetstream';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Readable } from 'node:stream';
import type { Exchange } from '../routing/exchange';
import { Serve } from '../routing/router';
import { Backlog } from './backlog';
import { Cursor } from './cursor';
import { Feed, type FeedQuery } from './feed';
import { Tail } from './tail';
import { Turns } from './turns';

const MAX_FEEDS_PER_CALLER = 20;
/** The pause between rounds of checking the rights of quiet feeds. Whatever is sent is checked as well. */
const CHECK_MS = 2000;
/** One event can make thousands of feeds renew their leases, which must leave room for those of requests. */
const CHECKS_AT_ONCE = 16;

@Injectable()
export class EventFeeds implements OnModuleInit, OnModuleDestroy {
  private readonly feeds = new Set<Feed>();
  private readonly countByCaller = new Map<string, number>();
  private readonly checks = new Turns(CHECKS_AT_ONCE);
  private readonly rounds = new Loop('check feeds', CHECK_MS, () => this.checkEach());
  private tail?: Tail;
  private stopping = false;

  constructor(
    private readonly bus: Bus,
    private readonly backlog: Backlog,
  ) {}

  @Serve(followEvents)
  async follow(exchange: Exchange): Promise<Readable> {
    const query = queryOf(exchange);
    const { caller } = await exchange.lease();
    if ((this.countByCaller.get(caller.limitKey) ?? 0) >= MAX_FEEDS_PER_CALLER)
      throw new Problem(429, 'too-many-feeds', `A caller can have ${MAX_FEEDS_PER_CALLER} feeds open.`, {
        retryAfterSeconds: 5,
      });

    this.count(caller, 1);
    try {
      await exchange.audit({ action: followEvents.name });
      const { body } = await this.open(exchange, caller, query);
      exchange.reply.headers({ 'content-type': 'text/event-stream', connection: 'close', 'x-accel-buffering': 'no' });
      return body;
    } catch (error) {
      this.count(caller, -1);
      throw error;
    }
  }

  onModuleInit(): void {
    this.rounds.start();
  }

  onModuleDestroy(): void {
    this.stopping = true;
    void this.rounds.stop();
    for (const { cursor } of this.feeds) cursor.end();
  }

  /** Throws while a refusal can still be answered as a problem. */
  private async open(exchange: Exchange, caller: Caller, query: FeedQuery): Promise<Feed> {
    const { first_seq: oldest, last_seq: latest } = await this.streamState().catch(busIsDown);
    const after = Number(query.after ?? latest);
    if (after > latest) throw invalid('Last-Event-ID', 'Not the id of an event that was sent');

    const cursor = new Cursor(outermostUnits(caller), Math.max(after, oldest - 1), this.backlog);
    const tail = this.tail?.isOpen ? this.tail : (this.tail = new Tail(this.bus));
    tail.add(cursor);
    await tail.opened.catch(busIsDown);

    const feed = new Feed(exchange, caller, query, cursor, this.checks);
    this.feeds.add(feed);
    void feed.run(after, { mayHaveMissed: query.after !== undefined && after > 0 && after + 1 < oldest }).then(() => {
      tail.remove(cursor);
      this.feeds.delete(feed);
      this.count(caller, -1);
    });
    if (this.stopping || exchange.request.socket.destroyed) cursor.end();
    return feed;
  }

  private async streamState(): Promise<StreamState> {
    if (this.stopping) throw unavailable('This gateway');
    if (!this.bus.connected) throw unavailable('The message bus');
    const { streams } = await this.bus.jetStream.jetstreamManager(false);
    return (await streams.info(this.bus.names.stream('events'))).state;
  }

  /** With half of the turns, so that events don't wait for a round. */
  private async checkEach(): Promise<void> {
    const feeds = [...this.feeds].values();
    await Promise.all(
      Array.from({ length: CHECKS_AT_ONCE / 2 }, async () => {
        for (const feed of feeds) await feed.checkRights();
      }),
    );
  }

  private count({ limitKey }: Caller, change: number): void {
    const count = (this.countByCaller.get(limitKey) ?? 0) + change;
    if (count > 0) this.countByCaller.set(limitKey, count);
    else this.countByCaller.delete(limitKey);
  }
}

/** Also when the stream has no leader, or no room for a consumer. */
function busIsDown(cause: unknown): never {
  throw cause instanceof Problem ? cause : Object.assign(unavailable('The message bus'), { cause });
}

/** A client that reconnects keeps its URL, so the header has the last word. */
function queryOf({ input, request }: Exchange): FeedQuery {
  const { query } = parseInput(followEvents.input, input);
  const header = request.headers['last-event-id'];
  if (!header) return query;
  const { data: after } = EventPosition.safeParse(header);
  if (!after) throw invalid('Last-Event-ID', 'Not the id of an event that was sent');
  return { ...query, after };
}

function outermostUnits({ isSuperuser, units }: Caller): UnitPath[] {
  if (isSuperuser) return [[]];
  return units.filter((path) => !units.some((outer) => outer.length < path.length && isWithin(path, outer)));
}
