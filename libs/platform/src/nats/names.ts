import type { Endpoint, DomainEvent, Participant } from '@beatbox/contracts';

export type StreamKind = DomainEvent['stream'] | 'dead' | 'events';

/** Every subject and stream name of one installation. */
export class Names {
  constructor(readonly namespace: string) {}

  request(endpoint: Pick<Endpoint, 'name'>): string {
    return `${this.namespace}.ask.${endpoint.name}`;
  }

  /** Where the replica that is working on one slow request says so. */
  holding(endpoint: Pick<Endpoint, 'name'>, ticket: string): string {
    return `${this.request(endpoint)}.${ticket}`;
  }

  ping(service: Participant | '*'): string {
    return `${this.namespace}.ping.${service}`;
  }

  /** Where identity tells one gateway to give up signed abilities. */
  recall(gatewayId: string): string {
    return `${this.namespace}.recall.${gatewayId}`;
  }

  /** Replies come to an inbox of the asker's own, so that NATS can keep them from the others. */
  inbox(participant: Participant): string {
    return `_INBOX.${this.namespace}.${participant}`;
  }

  onStream(stream: StreamKind, name: string): string {
    return `${this.namespace}.${stream}.${name}`;
  }

  stream(kind: StreamKind): string {
    return `${this.namespace}_${kind}`.toUpperCase();
  }
}
