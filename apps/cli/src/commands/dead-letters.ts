import {
  type Bus,
  type CloudEvent,
  type DeadLetter,
  readDeadLetter,
  REPLAYED_FOR,
  SetupError,
} from '@beatbox/platform';
import { headers } from '@nats-io/transport-node';
import { findInstallation } from '../local/data-folder';

interface Stored extends DeadLetter {
  sequence: number;
  at: Date;
}

/** Shows no event's data, which may be a patient's. */
export async function listDeadLetters({ consumer }: { consumer?: string }): Promise<void> {
  const installation = await findInstallation();
  await installation.withBus(async (bus) => {
    let count = 0;
    for await (const { sequence, at, subject, error, event, ...letter } of lettersOn(bus, consumer)) {
      const cause = [error['type'], error['code'], error['message']].filter(Boolean).join(' ');
      console.log([sequence, at.toISOString(), letter.consumer, subject, traceOf(event), cause].join('\t'));
      count++;
    }
    if (count === 0) console.error('There are no dead letters.');
  });
}

export async function replayDeadLetters(numbers: string[], options: { consumer?: string; all?: true }): Promise<void> {
  const { consumer, all } = options;
  if (numbers.length === 0 && !consumer && !all)
    throw new SetupError('Name the letters by number, or give --consumer or --all.');
  const installation = await findInstallation();
  await installation.withBus(async (bus) => {
    const { streams } = await bus.jetStream.jetstreamManager(false);
    const wanted = new Set(numbers);
    let count = 0;
    for await (const letter of lettersOn(bus, consumer)) {
      if (numbers.length > 0 && !wanted.delete(String(letter.sequence))) continue;
      const marked = headers();
      marked.set(REPLAYED_FOR, letter.consumer);
      await bus.jetStream.publish(letter.subject, letter.event, { headers: marked });
      await streams.deleteMessage(bus.names.stream('dead'), letter.sequence, false);
      count++;
    }
    console.log(`Replayed ${count}. One that fails again comes back under a new number.`);
    if (wanted.size > 0) throw new SetupError(`There is no dead letter ${[...wanted].join(', ')}.`);
  });
}

/** Those that are there now: one that fails again during a replay is not met a second time. */
async function* lettersOn(bus: Bus, consumer?: string): AsyncIterable<Stored> {
  const stream = bus.names.stream('dead');
  const { streams } = await bus.jetStream.jetstreamManager(false);
  const { last_seq: last } = (await streams.info(stream)).state;
  const next_by_subj = bus.names.onStream('dead', '>');
  for (let seq = 1; seq <= last;) {
    const message = await streams.getMessage(stream, { seq, next_by_subj } as { seq: number });
    if (!message || message.seq > last) return;
    const letter = readDeadLetter(message);
    if (!consumer || letter.consumer === consumer) yield { ...letter, sequence: message.seq, at: message.time };
    seq = message.seq + 1;
  }
}

/** A letter may be dead because it is no JSON at all. */
function traceOf(event: string): string {
  try {
    return (JSON.parse(event) as CloudEvent).traceparent?.split('-')[1] ?? '-';
  } catch {
    return '-';
  }
}
