import { LOOPBACK, newToken, reservePort } from '@beatbox/platform';
import { eventually, SUPERUSER, TestStack } from '@beatbox/testing';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Installation, type ProcessName } from '../../apps/cli/src/installation';
import { DataFolder } from '../../apps/cli/src/local/data-folder';
import { embeddedPostgres } from '../../apps/cli/src/local/postgres';
import { Supervised } from '../../apps/cli/src/local/supervised';
import { Machine } from './machine';
import { NatsCluster } from './nats-cluster';
import { Proxy } from './proxy';
import { Replica } from './replica';

export const TODAY = resolve('dist');

export interface Placement {
  build?: string;
  /** Laid over the administrator's variables, from which the process's own are derived. */
  environment?: Record<string, string>;
}

/**
 * An installation as a cluster has it: Postgres, three NATS nodes, replicas that are placed one by one, and a load
 * balancer in front of the gateways. It starts with no replica and no schema.
 */
export class Site {
  /** For the helpers that take one. Its `cli` blocks, and so would stop the proxies: use `run`. */
  readonly stack: TestStack;
  readonly replicas: Replica[] = [];
  private readonly machines: Machine[] = [];

  private constructor(
    readonly environment: Record<string, string>,
    readonly postgres: Supervised,
    readonly nats: NatsCluster,
    private readonly balancer: Proxy,
  ) {
    this.stack = TestStack.on(environment['BEATBOX_DATA']);
  }

  /** `build` writes the NATS account. */
  static async start(settings: Record<string, string> = {}, build = TODAY): Promise<Site> {
    const data = new DataFolder(mkdtempSync(join(tmpdir(), 'beatbox-site-')));
    const program = await embeddedPostgres(data, newToken());
    const postgres = new Supervised(program, () => undefined);
    const [nats, balancer] = await Promise.all([NatsCluster.start(build), Proxy.to(), postgres.start()]);
    const url = `http://${LOOPBACK}:${balancer.port}`;
    const environment = {
      ...nats.environment,
      DATABASE_URL: program.url,
      BEATBOX_DATA: data.root,
      BEATBOX_FILES: data.folder('files'),
      BEATBOX_MAIL_FOLDER: data.folder('mail'),
      BEATBOX_PUBLIC_URL: url,
      BEATBOX_RATE_LIMIT: 'off',
      AWS_EC2_METADATA_DISABLED: 'true',
      NODE_COMPILE_CACHE: resolve('node_modules/.cache/compiled'),
      ...settings,
    };
    const site = new Site(environment, postgres, nats, balancer);
    data.announce({ pid: process.pid, url, environment, pids: {} });
    return site;
  }

  /** Quicker than `beatbox migrate`, for replicas with BEATBOX_MIGRATE on. */
  async provision(environment: Record<string, string> = {}): Promise<void> {
    await new Installation({ ...this.environment, ...environment }).provision();
  }

  async addMachine(): Promise<Machine> {
    const machine = await Machine.linkedTo(this.environment);
    this.machines.push(machine);
    return machine;
  }

  /** Starts a replica of each, and waits until all are serving. */
  place(names: readonly ProcessName[], { build = TODAY, environment }: Placement = {}): Promise<Replica[]> {
    const installation = new Installation({ ...this.environment, ...environment });
    const logFile = join(this.stack.folder, 'stack.log');
    return Promise.all(
      names.map(async (name) => {
        const env = installation.environmentOf(name);
        for (const port of ['BEATBOX_PORT', 'BEATBOX_HEALTH_PORT']) env[port] = String(await reservePort());
        const replica = new Replica(name, { build, env, logFile, onChange: () => this.balance() });
        this.replicas.push(replica);
        return replica.untilServing();
      }),
    );
  }

  untilReady(): Promise<void> {
    return eventually(async () => {
      for (const replica of this.replicas)
        if ((await replica.probe('ready')) !== 200) throw new Error(`${replica.name} is not ready`);
    });
  }

  async remove(replica: Replica): Promise<void> {
    this.replicas.splice(this.replicas.indexOf(replica), 1);
    await replica.stop('SIGTERM');
  }

  /** Runs a `beatbox` command as the administrator of a cluster does, and returns what it printed. */
  async run(args: string[], { build = TODAY, environment }: Placement = {}): Promise<string> {
    const env = { ...this.environment, BEATBOX_DATA: join(this.stack.folder, 'none'), ...environment };
    return (await promisify(execFile)(process.execPath, [join(build, 'cli.js'), ...args], { env })).stdout;
  }

  async addSuperuser(build = TODAY): Promise<void> {
    await this.run(['superuser', SUPERUSER.email], {
      build,
      environment: { BEATBOX_ADMIN_PASSWORD: SUPERUSER.password },
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.replicas.map((replica) => replica.stop('SIGKILL')));
    for (const proxy of [this.balancer, ...this.machines.flatMap(({ links }) => links)]) proxy.close();
    await Promise.all([this.postgres.stop(), this.nats.stop()]);
    const { folder } = this.stack;
    const logs = process.env['FAULTS_LOGS'];
    if (logs) cpSync(join(folder, 'stack.log'), join(logs, `${folder.slice(-6)}.log`));
    rmSync(folder, { recursive: true, force: true });
  }

  private balance(): void {
    this.balancer.targets = this.replicas
      .filter(({ name, isServing }) => name === 'gateway' && isServing)
      .map(({ options }) => Number(options.env['BEATBOX_PORT']));
  }
}
