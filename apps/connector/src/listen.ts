import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import net, { type AddressInfo, BlockList, isIPv6, type Server, type Socket } from 'node:net';
import tls from 'node:tls';
import { LIMITS } from './limits';
import { causeOf, log, SetupError } from './log';
import type { Settings } from './settings';

export type Door = Pick<Settings, 'host' | 'allow' | 'tlsCert' | 'tlsKey' | 'tlsCa'>;

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

function allowList(entries: string[] = ['127.0.0.0/8', '::1']): BlockList {
  const allowed = new BlockList();
  for (const entry of entries) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
    try {
      if (bits) allowed.addSubnet(address, Number(bits), familyOf(address));
      else allowed.addAddress(address, familyOf(address));
    } catch {
      throw new SetupError(`--allow takes addresses and networks, such as 10.4.0.0/16, and "${entry}" is neither.`);
    }
  }
  return allowed;
}

function secured({ tlsCert, tlsKey, tlsCa }: Door, serve: (socket: Socket) => void): (socket: Socket) => void {
  if (!tlsCert || !tlsKey) return serve;
  try {
    const [cert, key, ca] = [tlsCert, tlsKey, tlsCa].map((path) => (path ? readFileSync(path) : undefined));
    const server = tls.createServer(
      { cert, key, ca, requestCert: Boolean(ca), handshakeTimeout: LIMITS.silenceMs },
      serve,
    );
    server.on('tlsClientError', (error, socket) => {
      log(`A TLS handshake failed: ${causeOf(error)}`);
      socket.destroy();
    });
    return (socket) => void server.emit('connection', socket);
  } catch (error) {
    throw new SetupError(`The TLS files cannot be used: ${(error as Error).message}`);
  }
}

/** A sender that is not on the list is dropped before a byte of it is read. */
export async function listen(door: Door, port: number, serve: (socket: Socket) => void): Promise<Server> {
  const [allowed, admit] = [allowList(door.allow), secured(door, serve)];
  // A sender may finish sending before it reads its answer.
  const server = net.createServer(
    { allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: LIMITS.silenceMs, noDelay: true },
    (socket) => {
      const { remoteAddress: address = '' } = socket.on('error', () => socket.destroy());
      if (allowed.check(address, familyOf(address))) return admit(socket);
      log(`Refused ${address}, which --allow does not list`);
      socket.destroy();
    },
  );
  server.maxConnections = LIMITS.connectionsPerPort;
  server.on('drop', () => log(`Refused a connection: ${LIMITS.connectionsPerPort} are open`));
  await once(server.listen(port, door.host), 'listening').catch((error: unknown) => {
    throw new SetupError(`Cannot listen on ${door.host}:${port}: ${causeOf(error)}`);
  });
  return server;
}

export const portOf = (server: Server): number => (server.address() as AddressInfo).port;
