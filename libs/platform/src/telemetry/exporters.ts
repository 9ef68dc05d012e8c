import { metrics } from '@opentelemetry/api';
import type { IMetricReader, PushMetricExporter } from '@opentelemetry/sdk-metrics';
import type { RequestListener } from 'node:http';
import { z } from 'zod';
import { Switch } from '../config/settings';

// Everything here is imported on demand. The SDK comes from node_modules with its own copy of what dist/ bundles; the
// two meet only in @opentelemetry/api, which is never bundled.

const Protocol = z.enum(['http/protobuf', 'http/json', 'grpc']);

export const exporterSettings = {
  BEATBOX_PROMETHEUS: Switch.default(false),
  OTEL_EXPORTER_OTLP_ENDPOINT: z.url().optional(),
  OTEL_EXPORTER_OTLP_PROTOCOL: Protocol.default('http/protobuf'),
  OTEL_METRICS_EXPORTER: z.enum(['otlp', 'none']).default('otlp'),
  OTEL_METRIC_EXPORT_INTERVAL: z.coerce.number().int().min(100).default(30_000),
};

export interface Exporters {
  /** Answers Prometheus, if that is switched on. */
  scrape?: RequestListener;
  flush(): Promise<void>;
}

const METRIC_EXPORTERS: Record<
  z.infer<typeof Protocol>,
  () => Promise<{ OTLPMetricExporter: new () => PushMetricExporter }>
> = {
  'http/protobuf': () => import('@opentelemetry/exporter-metrics-otlp-proto'),
  'http/json': () => import('@opentelemetry/exporter-metrics-otlp-http'),
  grpc: () => import('@opentelemetry/exporter-metrics-otlp-grpc'),
};

/** Undefined when telemetry has nowhere to go. */
export async function startExporters(
  service: string,
  settings: z.output<z.ZodObject<typeof exporterSettings>>,
): Promise<Exporters | undefined> {
  if (!settings.BEATBOX_PROMETHEUS && !settings.OTEL_EXPORTER_OTLP_ENDPOINT) return undefined;
  const { MeterProvider, PeriodicExportingMetricReader } = await import('@opentelemetry/sdk-metrics');
  const readers: IMetricReader[] = [];
  let scrape: RequestListener | undefined;
  if (settings.BEATBOX_PROMETHEUS) {
    const { PrometheusExporter } = await import('@opentelemetry/exporter-prometheus');
    const reader = new PrometheusExporter({
      preventServerStart: true,
      withoutScopeInfo: true,
      withoutTargetInfo: true,
    });
    readers.push(reader);
    scrape = (request, response) => reader.getMetricsRequestHandler(request, response);
  }
  if (!settings.OTEL_EXPORTER_OTLP_ENDPOINT) {
    metrics.setGlobalMeterProvider(new MeterProvider({ readers }));
    return { scrape, flush: () => Promise.resolve() };
  }

  if (settings.OTEL_METRICS_EXPORTER === 'otlp') {
    const { OTLPMetricExporter } = await METRIC_EXPORTERS[settings.OTEL_EXPORTER_OTLP_PROTOCOL]();
    const exportIntervalMillis = settings.OTEL_METRIC_EXPORT_INTERVAL;
    readers.push(new PeriodicExportingMetricReader({ exporter: new OTLPMetricExporter(), exportIntervalMillis }));
  }
  const { NodeSDK } = await import('@opentelemetry/sdk-node');
  const sdk = new NodeSDK({ serviceName: `beatbox-${service}`, metricReaders: readers, logRecordProcessors: [] });
  sdk.start();
  return { scrape, flush: () => sdk.shutdown() };
}
