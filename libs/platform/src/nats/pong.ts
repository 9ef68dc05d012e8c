import { headers, type Msg } from '@nats-io/transport-node';

/** A header, because the gateway of release 0.1 compares the whole body. */
const DOWN = 'Beatbox-Down';

/** A replica's answer to a ping. */
export interface Pong {
  isReady: boolean;
  /** The dependencies that it can't use. It may be ready without some. */
  down: string[];
}

export function sendPong(ping: Msg, { isReady, down }: Pong): void {
  const named = headers();
  for (const name of down) named.append(DOWN, name);
  ping.respond(isReady ? 'ready' : 'not ready', down.length > 0 ? { headers: named } : {});
}

export function readPong(reply: Msg): Pong {
  return { isReady: reply.string() === 'ready', down: reply.headers?.values(DOWN) ?? [] };
}
