import type { LoggerService } from '@nestjs/common';
import { pino } from 'pino';
import { z } from 'zod';
import { Problem } from '../errors/problem';
import { SetupError } from '../config/settings';
import { currentTraceId } from './tracing';

/** Set by the bundler, and true only under `npm run dev`. No setting can turn it on in a release. */
declare const DEVELOPMENT_BUILD: boolean | undefined;
const isDevelopment = typeof DEVELOPMENT_BUILD === 'boolean' && DEVELOPMENT_BUILD;

/** One JSON object a line. Log ids and names of things, never values that a user sent. Put an error under `err`. */
export const log = pino(
  {
    base: { pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: describeError },
    mixin: () => ({ traceId: currentTraceId() }),
  },
  // Pino's own destination ends the process when a write fails.
  process.stdout,
);

/**
 * What may be logged of an error. The messages of drivers and parsers quote the data that they failed on, so a
 * message is kept only when it is our own, is about the code, or comes from a development build.
 */
export function describeError(error: unknown): Record<string, unknown> {
  if (error instanceof z.ZodError) {
    return {
      type: 'ZodError',
      issues: error.issues.slice(0, 10).map(({ code, path }) => `${path.join('.')}: ${code}`),
    };
  }
  if (!(error instanceof Error)) return { type: typeof error };
  const { code, constraint, column, syscall } = error as Error & Record<string, unknown>;
  const ours = error instanceof Problem || error instanceof SetupError;
  const aboutCode =
    error instanceof ReferenceError || (error instanceof TypeError && !code) || /^42...$/.test(String(code));
  return {
    type: error.constructor.name,
    message: isDevelopment ? error.message : ours || aboutCode ? error.message.split('\n')[0] : undefined,
    code,
    constraint,
    column,
    syscall,
    stack: error.stack?.replace(error.message, '').match(/(?<=^ +at ).*:\d+:\d+\)?$/gm) ?? undefined,
    cause: error.cause === undefined ? undefined : describeError(error.cause),
  };
}

function fromNest(level: 'debug' | 'warn' | 'error'): (message: unknown) => void {
  return (message) => (typeof message === 'string' ? log[level](message) : log[level]({ err: message }, 'Nest failed'));
}

export const nestLogger: LoggerService = { log: fromNest('debug'), warn: fromNest('warn'), error: fromNest('error') };
