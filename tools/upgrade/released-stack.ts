import { eventually, TestStack } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import type { Waiting } from './case';
import { RELEASE_CLI } from './release';

// The names of services and tables here are the release's, and stay as they are when today's change.

const CONSUMERS = ['devices', 'reporting', 'integrations', 'audit'];
const PRODUCERS = ['procedures', 'patients', 'business-units', 'analysis'];
const SERVICES = [...CONSUMERS, ...PRODUCERS];

const outboxOf = (service: string): string => `${service.replace('-', '_')}.outbox`;

/** The release's stack, with services that can be stopped one by one. */
export class ReleasedStack {
  readonly stack: TestStack;
  private readonly stops = new Map<string, () => Promise<void>>();

  constructor(folder: string) {
    this.stack = TestStack.on(folder, RELEASE_CLI);
  }

  async start(environment: Record<string, string>): Promise<void> {
    await this.stack.up({ scale: SERVICES.map((name) => `${name}=0`).join(), environment });
    await Promise.all(SERVICES.map(async (name) => this.stops.set(name, await this.stack.join(name, environment))));
  }

  /** Waits until nothing is on its way. It looks twice, because an event may move while it looks. */
  async settle(): Promise<void> {
    const untried = `select from integrations.deliveries join integrations.destinations d on d.id = destination_id
      where d.enabled and due_at is not null and failures = 0`;
    await eventually(async () => {
      for (let look = 0; look < 2; look++) {
        expect(await this.withFilledOutbox(['identity', ...SERVICES])).toEqual([]);
        expect(await this.consumersBehind()).toEqual([]);
        expect(await this.stack.query(untried)).toEqual([]);
      }
    }, 180_000);
  }

  /** Stops as in an outage, with the events of the last work undelivered. */
  async stopAfter(lastWork: (waiting: Waiting) => Promise<void>): Promise<void> {
    await this.stop(CONSUMERS);
    await lastWork('in a stream');
    await eventually(async () => expect(await this.withFilledOutbox(PRODUCERS)).toEqual([]));
    const behind = (await this.consumersBehind()).join();
    for (const service of CONSUMERS) expect(behind).toContain(service);

    // The relay publishes the rows that it deletes, so it finds none.
    await this.stack.query(
      `create function public.hold() returns trigger language plpgsql as 'begin return null; end'`,
    );
    for (const outbox of PRODUCERS.map(outboxOf))
      await this.stack.query(
        `create trigger hold before delete on ${outbox} for each row execute function public.hold()`,
      );
    await lastWork('in an outbox');
    await this.stop(PRODUCERS);
    await this.stack.query('drop function public.hold cascade');
    expect(await this.withFilledOutbox(PRODUCERS)).toEqual(PRODUCERS);
    await this.stack.down();
  }

  private async stop(services: string[]): Promise<void> {
    await Promise.all(services.map((name) => this.stops.get(name)?.()));
  }

  private async withFilledOutbox(services: string[]): Promise<string[]> {
    const query = services.map((name) => `select '${name}' as name from ${outboxOf(name)}`).join(' union ');
    const filled = await this.stack.query<{ name: string }>(query);
    return services.filter((service) => filled.some(({ name }) => name === service));
  }

  private async consumersBehind(): Promise<string[]> {
    const { host, username, password } = new URL(this.stack.environment['NATS_URL']);
    const nats = await connect({ servers: host, user: username, pass: password });
    try {
      const { consumers } = await jetstreamManager(nats);
      const behind: string[] = [];
      for (const stream of ['BEATBOX_FACTS', 'BEATBOX_AUDIT'])
        for await (const { name, num_pending, num_ack_pending } of consumers.list(stream))
          if (num_pending + num_ack_pending > 0) behind.push(name);
      return behind;
    } finally {
      await nats.close();
    }
  }
}
