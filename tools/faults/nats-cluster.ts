import {
  Bus,
  type BusPermissions,
  busSettings,
  LOOPBACK,
  newToken,
  readSettings,
  reservePort,
} from '@beatbox/platform';
import { eventually } from '@beatbox/testing';
import { type ChildProcess, execFile } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { natsBinary } from '../../apps/cli/src/local/nats-binary';
import { spawnTied } from '../../apps/cli/src/local/supervised';

export const NODES = ['one', 'two', 'three'];

/** How soon a server drops a silent client, as the deployment's own file has it. */
const PINGS = readFileSync('deploy/nats.conf', 'utf8').match(/^ping_.*$/gm) ?? [];

interface Account {
  users: { user: string; password: string; permissions?: BusPermissions }[];
}

/** Three JetStream servers on loopback, with the users that `beatbox credentials` writes. */
export class NatsCluster {
  private readonly folder = mkdtempSync(join(tmpdir(), 'beatbox-cluster-'));
  private readonly servers = new Map<string, ChildProcess>();

  /** `environment` makes a stack use it. */
  private constructor(readonly environment: Record<string, string>) {}

  /** `build` is the folder of the command that writes the account. */
  static async start(build = 'dist'): Promise<NatsCluster> {
    const freeAddresses = (): Promise<string[]> =>
      Promise.all(NODES.map(async () => `${LOOPBACK}:${await reservePort()}`));
    const [clients, routes] = await Promise.all([freeAddresses(), freeAddresses()]);
    const password = newToken();
    const cluster = new NatsCluster({
      NATS_URL: clients.map((address) => `nats://admin:${password}@${address}`).join(),
      BEATBOX_SECRET: newToken(),
      BEATBOX_NATS_USERS: 'on',
      BEATBOX_STREAM_REPLICAS: '3',
    });
    const { folder } = cluster;
    await cluster.writeAccount(build);
    for (const [index, name] of NODES.entries()) {
      const config = `
        server_name: ${name}
        listen: "${clients[index]}"
        ${PINGS.join('\n')}
        jetstream { store_dir: "${join(folder, name)}" }
        # Unadvertised, or clients would find ways around a test's proxies.
        cluster { name: beatbox, no_advertise: true, listen: "${routes[index]}", routes: ${JSON.stringify(routes.map((route) => `nats://${route}`))} }
        accounts { include ./nats-account.conf }`;
      writeFileSync(join(folder, `${name}.conf`), config);
      cluster.startNode(name);
    }
    await cluster.untilPlaceable();
    return cluster;
  }

  /** Runs `beatbox credentials`, and reloads the nodes. */
  async writeAccount(build = 'dist'): Promise<void> {
    // The command connects to nothing, and only its NATS account is used here.
    const env = { ...this.environment, DATABASE_URL: 'postgres://unused.invalid', AWS_EC2_METADATA_DISABLED: 'true' };
    await promisify(execFile)(process.execPath, [join(build, 'cli.js'), 'credentials', this.folder], { env });
    this.reload();
  }

  editAccount(edit: (account: Account) => void): void {
    const file = join(this.folder, 'nats-account.conf');
    const [name, json] = readFileSync(file, 'utf8').split(/(?<=^\S+:) /);
    const account = JSON.parse(json) as Account;
    edit(account);
    writeFileSync(file, `${name} ${JSON.stringify(account, null, 2)}\n`);
    this.reload();
  }

  log(): string {
    return NODES.map((name) => readFileSync(join(this.folder, `${name}.log`), 'utf8')).join('');
  }

  /** To its peers and its clients alike, a frozen node is one that has been cut off. */
  async freeze(name: string, ms: number): Promise<void> {
    const server = this.servers.get(name);
    server?.kill('SIGSTOP');
    await sleep(ms);
    server?.kill('SIGCONT');
  }

  startNode(name: string): void {
    const output = openSync(join(this.folder, `${name}.log`), 'a');
    this.servers.set(name, spawnTied(natsBinary(), ['--config', join(this.folder, `${name}.conf`)], output));
    closeSync(output);
  }

  async kill(name: string): Promise<void> {
    const server = this.servers.get(name);
    this.servers.delete(name);
    if (server?.kill('SIGKILL')) await once(server, 'exit');
  }

  /** The node that leads a stream, once the other two have caught up with it. */
  leaderOf(kind: 'facts' | 'audit' | 'events'): Promise<string> {
    return this.eventually(async ({ jetStream, names }) => {
      const { cluster } = await (await jetStream.jetstreamManager()).streams.info(names.stream(kind));
      if (!cluster?.leader || cluster.replicas?.filter(({ current }) => current).length !== 2)
        throw new Error(`The ${kind} stream is not on all three nodes`);
      return cluster.leader;
    });
  }

  async stop(): Promise<void> {
    await Promise.all(NODES.map((name) => this.kill(name)));
    rmSync(this.folder, { recursive: true });
  }

  private reload(): void {
    for (const server of this.servers.values()) server.kill('SIGHUP');
  }

  private async untilPlaceable(): Promise<void> {
    await this.eventually(async ({ jetStream }) => {
      const { streams } = await jetStream.jetstreamManager();
      await streams.add({ name: 'PROBE', num_replicas: NODES.length });
      await streams.delete('PROBE');
    });
  }

  private eventually<T>(attempt: (bus: Bus) => Promise<T>): Promise<T> {
    return eventually(async () => {
      const bus = await Bus.connect('cli', readSettings(busSettings, this.environment));
      return attempt(bus).finally(() => bus.close());
    });
  }
}
