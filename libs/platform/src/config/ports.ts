import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { SetupError } from './settings';

export const LOOPBACK = '127.0.0.1';

/**
 * Below the ports that Linux and macOS give to outgoing connections and to listeners on port 0. One of those could go
 * to another program before our server has bound it, or while it is being started again.
 */
const RESERVED_FROM = { first: 20_000, last: 29_999 };
const ATTEMPTS = 100;

/** Finds a free port, for a server that will listen on it later. Nobody else is given it while this process lives. */
export async function reservePort(host = LOOPBACK, { first, last } = RESERVED_FROM): Promise<number> {
  let obstacle: string | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const port = randomInt(first, last + 1);
    // The claim comes first, so that we never probe a port while its owner is binding it.
    obstacle = (await claim(port)) ?? (await probe(port, host));
    if (!obstacle) return port;
  }
  throw new SetupError(`No port from ${first} to ${last} can be used on ${host} (${obstacle}).`);
}

/** The port that a variable names, checked to be free. For 0, a reserved one. */
export async function portFrom(variable: string, port: number, host = LOOPBACK): Promise<number> {
  if (port === 0) return reservePort(host);
  const obstacle = await probe(port, host);
  if (obstacle) throw new SetupError(`Port ${port} can't be used (${obstacle}). Set ${variable} to another.`);
  return port;
}

export async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Holds the UDP port of the same number: a lock between processes that leaves TCP free, and ends when we do. */
async function claim(port: number): Promise<string | undefined> {
  const socket = createSocket('udp4').bind(port, LOOPBACK).unref();
  const obstacle = await obstacleTo(once(socket, 'listening'));
  if (obstacle) socket.close();
  return obstacle;
}

async function probe(port: number, host: string): Promise<string | undefined> {
  const server = createServer().listen(port, host);
  const obstacle = await obstacleTo(once(server, 'listening'));
  if (!obstacle) await once(server.close(), 'close');
  return obstacle;
}

function obstacleTo(listening: Promise<unknown>): Promise<string | undefined> {
  return listening.then(
    () => undefined,
    (error: NodeJS.ErrnoException) => error.code ?? error.message,
  );
}
