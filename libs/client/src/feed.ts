import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { pause } from './pause';
import { isProblem } from './problem';
import type { Query, Schemas } from './types';

export interface FeedOptions {
  query?: Query<'/events'>;
  /** Ends the feed without an error. */
  signal?: AbortSignal;
  /** Called each time that the connection opens or is lost. */
  onConnection?: (open: boolean) => void;
  /** Called when the position is older than the events kept, so that some may be lost to this reader. */
  onMissed?: () => void;
}

export interface FeedMessage {
  /** Give it as `after` to go on from this event. */
  position: string;
  event: Schemas['PublicEvent'];
}

type Connect = (after: string | undefined) => Promise<ReadableStream<Uint8Array>>;

/** The gateway writes at least every 15 s, so a connection that is silent for this long is dead. */
const SILENCE_MS = 45_000;

/** Connects again after any break, from the last position. Only a refusal ends it. */
export async function* follow(
  connect: Connect,
  { query, signal, onConnection, onMissed }: FeedOptions,
): AsyncGenerator<FeedMessage> {
  let position = query?.after;
  let failures = 0;
  while (!signal?.aborted) {
    try {
      const stream = await connect(position);
      failures = 0;
      onConnection?.(true);
      for await (const { id, event, data } of messagesOf(stream)) {
        position = id ?? position;
        if (event === 'ready' && (JSON.parse(data) as { mayHaveMissed: boolean }).mayHaveMissed) onMissed?.();
        if (id && !event) yield { position: id, event: JSON.parse(data) as FeedMessage['event'] };
      }
    } catch (error) {
      if (isProblem(error) && error.status < 500 && error.status !== 429) throw error;
    }
    if (signal?.aborted) return;
    onConnection?.(false);
    await pause(failures++, signal);
  }
}

async function* messagesOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<EventSourceMessage> {
  const parsed: EventSourceMessage[] = [];
  const parser = createParser({ onEvent: (message) => parsed.push(message) });
  const decoder = new TextDecoder();
  const reader = stream.getReader();
  const hangUp = (): Promise<void> => reader.cancel().catch(() => undefined);
  const read = (): ReturnType<typeof reader.read> => {
    const timer = setTimeout(() => void hangUp(), SILENCE_MS);
    return reader.read().finally(() => clearTimeout(timer));
  };
  try {
    for (let chunk = await read(); !chunk.done; chunk = await read()) {
      parser.feed(decoder.decode(chunk.value, { stream: true }));
      yield* parsed.splice(0);
    }
  } finally {
    await hangUp();
  }
}
