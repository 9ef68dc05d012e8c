import type { JsMsg, StoredMsg } from '@nats-io/jetstream';
import { headers } from '@nats-io/transport-node';
import type { Bus } from '../nats/bus';
import { describeError, log } from '../telemetry/log';

/** What the dead-letter stream holds. */
export interface DeadLetter {
  consumer: string;
  subject: string;
  error: Record<string, unknown>;
  event: string;
}

/** The header of a dead letter that was put back on its stream. It names the one consumer that is to take it. */
export const REPLAYED_FOR = 'Beatbox-Replayed-For';

/** An event too large to be quoted in its letter is the body itself. The rest is here, in the room that every event leaves. */
const ABOUT_EVENT = 'Beatbox-Dead-Letter';

export async function moveToDeadLetters(bus: Bus, consumer: string, message: JsMsg, error: unknown): Promise<void> {
  const letter: DeadLetter = {
    consumer,
    subject: message.subject,
    error: describeError(error),
    event: message.string(),
  };
  const [subject, msgID] = [bus.names.onStream('dead', consumer), `${consumer}-${message.seq}`];
  const whole = JSON.stringify(letter);
  if (bus.fits(whole)) await bus.jetStream.publish(subject, whole, { msgID });
  else {
    const about = headers();
    const cause = { type: letter.error['type'], code: letter.error['code'] };
    about.set(ABOUT_EVENT, JSON.stringify({ ...letter, error: cause, event: undefined }));
    await bus.jetStream.publish(subject, message.data, { msgID, headers: about });
  }
  message.term();
  log.error(
    { err: error, consumer, sequence: message.seq },
    'An event could not be handled, and went to the dead-letter stream',
  );
}

export function readDeadLetter(message: StoredMsg): DeadLetter {
  const about = message.header.get(ABOUT_EVENT);
  return about ? { ...(JSON.parse(about) as DeadLetter), event: message.string() } : message.json();
}
