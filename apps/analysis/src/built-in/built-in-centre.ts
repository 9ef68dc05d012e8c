import { inSpan, isTransient, log, Loop, readSettings, Runtime, Work, WorkerPool } from '@beatbox/platform';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { z } from 'zod';
import { Intake } from '../jobs/intake';
import { answerJob, claimNext, extendLease, type Job, type JobAnswer, release } from '../jobs/queue';
import type analyse from './analyse.worker';

const LEASE_SECONDS = 15;
/** A recording whose analysis keeps killing the process must not block the queue for good. */
const MAX_CLAIMS = 5;
const BROKEN: JobAnswer = {
  failure: 'The analysis stopped unexpectedly. Send the recording again, or analyse it elsewhere.',
};

/** Works through the jobs of labs that have no outside centre. */
@Injectable()
export class BuiltInCentre implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly threads = readSettings({
    BEATBOX_ANALYSIS_THREADS: z.coerce.number().int().min(1).max(64).default(2),
  }).BEATBOX_ANALYSIS_THREADS;
  private readonly pool = new WorkerPool<typeof analyse>(new URL('./analyse.worker.js', import.meta.url), this.threads);
  private readonly loops = Array.from(
    { length: this.threads },
    () => new Loop('analysis', 2000, () => this.takeNext()),
  );
  private readonly shutdown = new AbortController();

  constructor(
    private readonly runtime: Runtime,
    intake: Intake,
  ) {
    intake.builtInJobs.subscribe(() => this.loops.forEach((loop) => loop.wake()));
  }

  onApplicationBootstrap(): void {
    for (const loop of this.loops) loop.start();
  }

  /** A long analysis is not waited for. Its job goes back to the queue. */
  async onModuleDestroy(): Promise<void> {
    this.shutdown.abort();
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }

  private async takeNext(): Promise<boolean> {
    const work = new Work(this.runtime);
    const job = await claimNext(work, null, LEASE_SECONDS);
    if (!job) return false;
    return inSpan('analyse recording', { from: { traceparent: job.traceparent ?? undefined } }, async () => {
      const answer = job.claims > MAX_CLAIMS ? BROKEN : await this.analyse(work, job);
      if (answer) await work.transaction(() => answerJob(work, job, null, answer));
      else await release(work, job);
      return Boolean(answer);
    });
  }

  /** Has no answer if it was interrupted. */
  private async analyse(work: Work, job: Job): Promise<JobAnswer | undefined> {
    const unwanted = new AbortController();
    const keepLease = new Loop('analysis lease', (LEASE_SECONDS * 1000) / 3, async () => {
      if (!(await extendLease(work, job, LEASE_SECONDS))) unwanted.abort();
    }).start();
    const signal = AbortSignal.any([unwanted.signal, this.shutdown.signal]);
    try {
      return await this.pool.run(job.request, signal);
    } catch (error) {
      if (signal.aborted) return undefined;
      log.error({ err: error, procedureId: job.request.procedureId }, 'An analysis failed');
      return isTransient(error) ? undefined : BROKEN;
    } finally {
      await keepLease.stop();
    }
  }
}
