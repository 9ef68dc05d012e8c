import type { Piscina } from 'piscina';
import { Problem } from '../errors/problem';
import type { Task, TaskOutcome } from './worker-task';

type JobOf<T> = T extends Task<infer Job, unknown> ? Job : never;
type ResultOf<T> = T extends Task<never, infer Result> ? Result : never;

/** Runs a task off the event loop. Threads start on demand, and give their memory back when they have been idle. */
export class WorkerPool<T extends Task<never, unknown>> {
  private pool?: Promise<Piscina>;

  /** `script` is `new URL('./<name>.worker.js', import.meta.url)`. */
  constructor(
    private readonly script: URL,
    private readonly maxThreads = 2,
    private readonly idleSeconds = 60,
  ) {}

  async run(job: JobOf<T>, signal?: AbortSignal): Promise<ResultOf<T>> {
    this.pool ??= import('piscina').then(
      ({ Piscina }) =>
        new Piscina({
          filename: this.script.href,
          minThreads: 0,
          maxThreads: this.maxThreads,
          idleTimeout: 1000 * this.idleSeconds,
          // A long recording makes much short-lived garbage, and the young generation would grow to hold it.
          resourceLimits: { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 24 },
        }),
    );
    const outcome = (await (await this.pool).run(job, { signal })) as TaskOutcome<ResultOf<T>>;
    if ('result' in outcome) return outcome.result;
    throw 'problem' in outcome ? Problem.from(outcome.problem) : Object.assign(new Error('A worker failed'), outcome);
  }
}
