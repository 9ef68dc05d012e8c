import type { DomainEvent } from '@beatbox/contracts';
import { Injectable, SetMetadata } from '@nestjs/common';
import { DecoratedMethods, type MethodOf } from '../context/decorated-methods';
import { Runtime } from '../context/runtime';
import { type ConsumerOptions, EventConsumer, type EventHandler } from './consumer';

const CONSUMES = Symbol('consumes');

/** Takes each event of a kind, once, on a method `(data, work, event)` that runs in a transaction. */
export function Consume<E extends DomainEvent>(kind: E, options: ConsumerOptions<E>): MethodOf<EventHandler<E>> {
  return SetMetadata(CONSUMES, { kind, options });
}

/** Runs the service's `@Consume` methods. */
@Injectable()
export class Consumers {
  private running: EventConsumer[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly methods: DecoratedMethods,
  ) {}

  async start(): Promise<void> {
    this.running = this.methods
      .with<{ kind: DomainEvent; options: ConsumerOptions }, EventHandler>(CONSUMES)
      .map(({ value, method }) => new EventConsumer(this.runtime, value.kind, value.options, method));
    await Promise.all(this.running.map((consumer) => consumer.start()));
  }

  async stop(): Promise<void> {
    await Promise.all(this.running.map((consumer) => consumer.stop()));
  }
}
