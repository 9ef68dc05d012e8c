import type { Endpoint, Question, Reply } from '@beatbox/contracts';
import { Injectable } from '@nestjs/common';
import { Call } from '../context/call';
import type { Work } from '../context/work';
import { Bus, valueOf } from '../nats/bus';
import { untilComplete } from './older-replies';

type Overrides = Partial<Pick<Endpoint, 'deadlineMs'>>;

type Methods<Api> = {
  [Name in keyof Api as Api[Name] extends Endpoint ? Name : never]: Api[Name] extends Endpoint
    ? (work: Work, input: Question<Api[Name]>, overrides?: Overrides) => Promise<Reply<Api[Name]>>
    : never;
};

@Injectable()
class ServiceClient {
  constructor(private readonly bus: Bus) {}

  /** A request passes on its caller's rights. What the other service shows to a read is audited as part of that read. */
  protected async ask(work: Work, endpoint: Endpoint, input: unknown): Promise<unknown> {
    // Two services that each did so could use up each other's pools, and wait for one another until the deadline.
    if (work.holdsTransaction) throw new TypeError(`Ask ${endpoint.name} before the first write or lock`);
    const call = work instanceof Call ? work : undefined;
    const { pass, client } = (endpoint.access !== 'internal' && call?.credentials) || {};
    const reply = await untilComplete(endpoint, () => this.bus.exchange(endpoint, input, { pass, client }));
    if (call?.endpoint.effect === 'read') call.audit.include(...(reply.touched ?? []));
    return valueOf(reply);
  }
}

/** A base class with a method `(work, input)` for each endpoint of a service's contracts, by its exported name. */
export function clientOf<Api extends object>(api: Api): new (bus: Bus) => Methods<Api> {
  class Client extends ServiceClient {
    static {
      for (const [name, endpoint] of Object.entries(api) as [string, Endpoint][]) {
        if (endpoint.kind !== 'endpoint') continue;
        Reflect.set(this.prototype, name, function (this: Client, work: Work, input: unknown, overrides?: Overrides) {
          return this.ask(work, { ...endpoint, ...overrides }, input);
        });
      }
    }
  }
  return Client as unknown as new (bus: Bus) => Methods<Api>;
}
