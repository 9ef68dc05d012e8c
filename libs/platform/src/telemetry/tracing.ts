import {
  type Attributes,
  context,
  propagation,
  ROOT_CONTEXT,
  type Span,
  type SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';

/** W3C trace context, as it travels in HTTP headers, bus requests and events. */
export interface TraceCarrier {
  traceparent?: string;
}

export function currentTraceId(): string | undefined {
  return trace.getActiveSpan()?.spanContext().traceId;
}

export function currentTrace(): TraceCarrier {
  const carrier: TraceCarrier = {};
  propagation.inject(context.active(), carrier);
  return { traceparent: carrier.traceparent };
}

interface SpanOptions {
  kind?: SpanKind;
  attributes?: Attributes;
  /** The trace to continue, when it came from another process. */
  from?: TraceCarrier;
}

/** Runs `work` in a span. A failure marks the span but is not recorded on it, because its message may quote data. */
export function inSpan<T>(
  name: string,
  { from, ...options }: SpanOptions,
  work: (span: Span) => Promise<T>,
): Promise<T> {
  const parent = from ? propagation.extract(ROOT_CONTEXT, { traceparent: from.traceparent }) : context.active();
  return trace.getTracer('beatbox').startActiveSpan(name, options, parent, async (span) => {
    try {
      return await work(span);
    } catch (error) {
      span.setStatus({ code: SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end();
    }
  });
}
