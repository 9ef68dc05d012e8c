import { context, isSpanContextValid, propagation, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { AlwaysOffSampler, TracerProvider } from '@opentelemetry/sdk-trace';
import { z } from 'zod';
import { readSettings } from '../config/settings';
import { type Exporters, exporterSettings, startExporters } from './exporters';
import { log } from './log';
import { gauges, startMetrics } from './metrics';

/** Starts logs, traces and metrics for a process. */
export async function startTelemetry(service: string): Promise<Exporters | undefined> {
  const settings = readSettings({
    BEATBOX_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error']).default('info'),
    ...exporterSettings,
  });
  // A line that can't be written, as on a full disk, is lost, and the process goes on.
  process.stdout.on('error', () => undefined);
  log.level = settings.BEATBOX_LOG_LEVEL;
  log.setBindings({ service });

  const exporters = await startExporters(service, settings);
  // With nowhere to send spans, logs and the audit trail still get trace ids.
  if (!isSpanContextValid(trace.getTracer('beatbox').startSpan('probe').spanContext())) {
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    propagation.setGlobalPropagator(new W3CTraceContextPropagator());
    trace.setGlobalTracerProvider(new TracerProvider({ sampler: new AlwaysOffSampler() }));
  }
  if (exporters) startMetrics(service);
  gauges({ 'beatbox.process.memory.bytes': 'Resident memory of the process' }, () => [
    { 'beatbox.process.memory.bytes': process.memoryUsage.rss() },
  ]);
  return exporters;
}
