import { LOOPBACK, reservePort } from '@beatbox/platform';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

/**
 * - `closed`: both ends are told at once, as when a process dies.
 * - `stalled`: nothing passes, and all arrives late when the link is mended, as TCP delivers it after a short partition.
 * - `lost`: nothing passes on these connections ever again, and nobody is told, as when a machine vanishes.
 */
export type Cut = 'closed' | 'stalled' | 'lost';

interface Connection {
  client: Socket;
  server?: Socket;
  isLost: boolean;
}

/** A link on loopback that can fail. It runs in the test's process, so a test that uses one must not block. */
export class Proxy {
  private state: Cut | 'up' = 'up';
  private readonly connections = new Set<Connection>();
  private readonly late: (() => void)[] = [];
  private readonly listener = createServer((client) => this.accept(client));
  private lastWords?: RegExp;
  private turn = 0;

  /** New connections go to each of the `targets` in turn. They are ports, and may be changed. */
  private constructor(
    readonly port: number,
    public targets: number[],
  ) {}

  static async to(...targets: number[]): Promise<Proxy> {
    const proxy = new Proxy(await reservePort(), targets);
    await once(proxy.listener.listen(proxy.port, LOOPBACK), 'listening');
    return proxy;
  }

  /** The same address, by way of this link. */
  reroute(url: string, hostname = LOOPBACK): string {
    return Object.assign(new URL(url), { hostname, port: this.port }).href;
  }

  get isCut(): boolean {
    return this.state !== 'up';
  }

  /** The sockets that one side still has open. */
  openAt(side: 'client' | 'server'): Socket[] {
    return [...this.connections].flatMap((connection) => connection[side] ?? []).filter(({ destroyed }) => !destroyed);
  }

  cut(how: Cut): void {
    this.state = how;
    if (how === 'lost') for (const connection of this.connections) connection.isLost = true;
    if (how === 'closed') this.hangUp();
  }

  /** Is lost just after a client has sent this. */
  loseAfter(words: RegExp): void {
    this.lastWords = words;
  }

  mend(): void {
    this.state = 'up';
    for (const step of this.late.splice(0)) step();
  }

  /** Closes the connections that there are, and takes new ones. */
  hangUp(): void {
    for (const socket of [...this.openAt('client'), ...this.openAt('server')]) socket.destroy();
  }

  close(): void {
    this.cut('closed');
    this.listener.close();
  }

  private accept(client: Socket): void {
    if (this.state === 'closed' || this.targets.length === 0) return void client.resetAndDestroy();
    const isLost = this.state === 'lost';
    const server = isLost ? undefined : connect(this.targets[this.turn++ % this.targets.length], LOOPBACK);
    const connection = { client, server, isLost };
    this.connections.add(connection);
    this.relay(connection, client, server);
    if (server) this.relay(connection, server, client);
    client.on('data', (bytes) => {
      if (!this.lastWords?.test(bytes.toString('latin1'))) return;
      this.lastWords = undefined;
      this.cut('lost');
    });
  }

  private relay(connection: Connection, from: Socket, to?: Socket): void {
    const pass = (step: () => void): void => {
      if (connection.isLost) return;
      if (this.state === 'stalled') this.late.push(step);
      else step();
    };
    from.setNoDelay().on('error', () => undefined);
    from.on('data', (bytes) => pass(() => to?.write(bytes)));
    from.on('close', () => {
      pass(() => to?.end());
      if (!to || to.destroyed) this.connections.delete(connection);
    });
  }
}
