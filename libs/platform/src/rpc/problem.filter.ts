import { Catch, type RpcExceptionFilter } from '@nestjs/common';
import { type Observable, throwError } from 'rxjs';
import type { Conflicts } from '../database/schema';
import { conflict, Problem, unavailable } from '../errors/problem';
import { isTransient } from '../errors/transient';
import { log } from '../telemetry/log';

/** Turns any failure into what the caller may be told, and logs those that nobody expected. */
export function toProblem(error: unknown, conflicts: Conflicts = {}): Problem {
  if (error instanceof Problem) return error;
  const constraint = (error as { constraint?: string } | undefined)?.constraint;
  if (constraint && constraint in conflicts) return conflict(constraint.replaceAll('_', '-'), conflicts[constraint]);
  log.error({ err: error }, 'A request failed');
  if (isTransient(error)) return unavailable('Storage');
  return new Problem(500, 'internal-error', 'Something went wrong on our side. The trace id finds it in the logs.');
}

/** Takes the place of Nest's own filter, which would log an error's message, and that may hold patient data. */
@Catch()
export class RpcProblemFilter implements RpcExceptionFilter {
  constructor(private readonly conflicts?: Conflicts) {}

  catch(error: unknown): Observable<never> {
    return throwError(() => toProblem(error, this.conflicts));
  }
}
