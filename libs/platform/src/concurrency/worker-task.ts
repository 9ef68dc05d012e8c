import type { ProblemDetails } from '@beatbox/contracts';
import { isOutageCode } from '../errors/outage-codes';
import { Problem } from '../errors/problem';

export type TaskOutcome<Result> = { result: Result } | { problem: ProblemDetails } | { code: string };
export type Task<Job, Result> = (job: Job) => Promise<TaskOutcome<Result>>;

/** Makes the default export of a `*.worker.ts`. An error loses its class and code between threads, so they are sent as data. */
export function task<Job, Result>(run: (job: Job) => Promise<Result>): Task<Job, Result> {
  return async (job) => {
    try {
      return { result: await run(job) };
    } catch (error) {
      if (error instanceof Problem) return { problem: error.toJSON() };
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code && (syscall || isOutageCode(code))) return { code };
      throw error;
    }
  };
}
