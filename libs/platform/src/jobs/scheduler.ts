import { Injectable, SetMetadata } from '@nestjs/common';
import { Loop } from '../concurrency/loop';
import { DecoratedMethods, type MethodOf } from '../context/decorated-methods';
import { Runtime } from '../context/runtime';
import { Work } from '../context/work';
import { inSpan } from '../telemetry/tracing';

const REPEATS = Symbol('repeats');

type Job = (work: Work) => Promise<unknown>;

/**
 * Runs a method `(work)` at start and then at an interval, on every replica, in no transaction. It runs again at once
 * if it returns true.
 */
export function Every(seconds: number): MethodOf<Job> {
  return SetMetadata(REPEATS, seconds);
}

/** Runs the service's `@Every` methods. */
@Injectable()
export class Scheduler {
  private loops: Loop[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly methods: DecoratedMethods,
  ) {}

  start(): void {
    this.loops = this.methods.with<number, Job>(REPEATS).map(({ name, value: seconds, method }) => {
      const run = (): Promise<unknown> => inSpan(`run ${name}`, { from: {} }, () => method(new Work(this.runtime)));
      return new Loop(name, seconds * 1000, run).start();
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }
}
