import {
  auditRecorded,
  CONSUMERS,
  ENDPOINTS,
  type DomainEvent,
  type Participant,
  type Service,
} from '@beatbox/contracts';
import { isSlow } from './holding';
import type { Names } from './names';

/** As a NATS server's configuration spells them. Whatever is not listed is refused. */
export interface BusPermissions {
  publish: string[];
  subscribe: string[];
}

type Subjects = Partial<BusPermissions>;

/** What a process's NATS user may do: no more than the contracts give it. */
export function busPermissions(self: Exclude<Participant, 'cli'>, names: Names): BusPermissions {
  const parts = [common(self, names), ...(self === 'gateway' ? [gateway(names)] : service(self, names))];
  return {
    publish: [...new Set(parts.flatMap(({ publish = [] }) => publish))],
    subscribe: parts.flatMap(({ subscribe = [] }) => subscribe),
  };
}

function common(self: Participant, names: Names): Subjects {
  const asked = ENDPOINTS.filter(({ callers }) => callers.includes(self));
  return {
    publish: [
      ...asked.map((endpoint) => names.request(endpoint)),
      ...asked.filter(isSlow).map((endpoint) => names.holding(endpoint, '*')),
      names.onStream('audit', auditRecorded.name),
    ],
    subscribe: [`${names.inbox(self)}.>`],
  };
}

/**
 * The askers' inboxes are named outright. `allow_responses` would be narrower, but the server forgets at every reload
 * which replies it had allowed, and the requests in hand then time out.
 */
function repliesTo(askers: readonly Participant[], names: Names): string[] {
  return askers.map((asker) => `${names.inbox(asker)}.>`);
}

/** It makes a few consumers of the public events, for the live feeds. */
function gateway(names: Names): Subjects {
  const events = names.stream('events');
  const requests = ['STREAM.INFO', 'CONSUMER.CREATE'].map((request) => `$JS.API.${request}.${events}`);
  const ofConsumers = ['CREATE', 'INFO', 'MSG.NEXT', 'DELETE'].map((verb) => `$JS.API.CONSUMER.${verb}.${events}.*`);
  return {
    publish: [names.ping('*'), ...repliesTo(['identity'], names), ...requests, ...ofConsumers],
    subscribe: [names.recall('*')],
  };
}

function service(self: Service, names: Names): Subjects[] {
  const special: Partial<Record<Service, string[]>> = {
    identity: [names.recall('*')],
    procedures: [names.onStream('events', '>')],
    integrations: [names.onStream('events', '>')],
  };
  const askers = ENDPOINTS.flatMap(({ service, callers }) => (service === self ? callers : []));
  return [
    {
      subscribe: [names.request({ name: `${self}.>` }), names.ping(self)],
      publish: repliesTo(['gateway', 'cli', ...askers], names),
    },
    { publish: [names.onStream('facts', `${self}.>`), ...(special[self] ?? [])] },
    ...Object.entries(CONSUMERS[self]).map(([name, event]) => consumer(`${self}-${name}`, event, names)),
  ];
}

/** The subject that creates a consumer names its filter, and the server holds it to that. */
function consumer(durable: string, event: DomainEvent, names: Names): Subjects {
  const own = `${names.stream(event.stream)}.${durable}`;
  return {
    publish: [
      `$JS.API.CONSUMER.CREATE.${own}.${names.onStream(event.stream, event.name)}`,
      `$JS.API.CONSUMER.INFO.${own}`,
      `$JS.API.CONSUMER.MSG.NEXT.${own}`,
      ...acknowledgements(names.stream(event.stream), durable),
      names.onStream('dead', durable),
      `$JS.API.STREAM.INFO.${names.stream('dead')}`,
    ],
  };
}

/**
 * Where a consumer's messages are acknowledged: without and with `js_ack_fc_v2`, which puts a domain and an account
 * first. The second form is held to its length, or its wildcards could name any other consumer in the first form.
 */
export function acknowledgements(stream: string, consumer: string): string[] {
  return [`$JS.ACK.${stream}.${consumer}.*.*.*.*.*`, `$JS.ACK.*.*.${stream}.${consumer}.*.*.*.*.>`];
}
