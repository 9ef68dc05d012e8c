import { Bus, busSettings, readSettings, withDatabase } from '@beatbox/platform/connections';
import { type ChildProcess, spawn, spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Api } from './api';
import { eventually } from './eventually';
import { Mailbox } from './mailbox';
import { GivenServers } from './given-servers';

export const SUPERUSER = { email: 'root@beatbox.test', password: 'the superuser of the tests' };

const CLI = resolve('dist/cli.js');

interface StackRecord {
  url: string;
  environment: Record<string, string>;
  pids: Record<string, number[]>;
}

export interface StackOptions {
  /** As for `beatbox up --scale`. */
  scale?: string;
  environment?: Record<string, string>;
  /** Where the data folder is made. */
  under?: string;
}

/** A real stack, run by `beatbox up` as a user would run it. */
export class TestStack {
  private static sharedStack?: TestStack;
  readonly mailbox: Mailbox;
  private readonly children: ChildProcess[] = [];
  private servers?: GivenServers;

  private constructor(
    readonly folder: string,
    private readonly program: string = CLI,
  ) {
    this.mailbox = new Mailbox(join(folder, 'mail'));
  }

  /** The stack that `npm test` started. Tests share it, each in a tenant of its own, and leave its processes alone. */
  static get shared(): TestStack {
    const folder = process.env['BEATBOX_TEST_STACK'];
    if (!folder) throw new Error('End-to-end tests need a stack. Run them with `npm test -- <path>`.');
    return (this.sharedStack ??= new TestStack(folder));
  }

  /** The stack of a data folder that outlives it. It runs from `up` to `down`, on this build or another's `cli.js`. */
  static on(folder: string, program?: string): TestStack {
    return new TestStack(folder, program);
  }

  /** A stack of one's own, for a test that stops things or needs other settings. It costs about ten seconds. */
  static async start(options: StackOptions = {}): Promise<TestStack> {
    const stack = new TestStack(mkdtempSync(join(options.under ?? tmpdir(), 'beatbox-test-')));
    stack.servers = await GivenServers.reserve();
    await stack.up(options);
    return stack;
  }

  get url(): string {
    return this.record.url;
  }

  /** The stack's own variables, with an administrator's DATABASE_URL and NATS_URL. */
  get environment(): Record<string, string> {
    return this.record.environment;
  }

  get anonymous(): Api {
    return new Api(this.url);
  }

  pidsOf(name: string): number[] {
    return this.record.pids[name] ?? [];
  }

  /** Signals one of the stack's processes, and waits until another has taken its place. */
  async replace(name: string, pid: number, signal: 'SIGTERM' | 'SIGKILL'): Promise<void> {
    process.kill(pid, signal);
    await eventually(() => {
      if (this.pidsOf(name).includes(pid))
        throw new Error(`${name} was not started again:\n${this.log().slice(-4000)}`);
    }, 120_000);
  }

  /** What every process has logged so far. */
  log(): string {
    return readFileSync(join(this.folder, 'stack.log'), 'utf8');
  }

  /** SQL as the database's administrator, with tables named by schema: `identity.users`. */
  async query<Row = Record<string, unknown>>(text: string, values: unknown[] = []): Promise<Row[]> {
    return withDatabase(
      this.environment['DATABASE_URL'],
      async (client) => (await client.query(text, values)).rows as Row[],
    );
  }

  /** A connection to the stack's NATS as its administrator. The test closes it. */
  bus(as: Bus['self'] = 'cli'): Promise<Bus> {
    return Bus.connect(as, readSettings(busSettings, this.environment));
  }

  /** Runs a `beatbox` command against this stack, to its end. */
  cli(args: string[], environment: Record<string, string> = {}): SpawnSyncReturns<string> {
    return spawnSync(process.execPath, [this.program, ...args], {
      env: this.variables(environment),
      encoding: 'utf8',
      timeout: 110_000,
    });
  }

  /** Starts the stack again after `down`, on the same data. Its address changes. */
  async up({ scale, environment }: StackOptions = {}): Promise<void> {
    await this.spawn(['up', ...(scale ? ['--scale', scale] : [])], {
      BEATBOX_PORT: '0',
      BEATBOX_RATE_LIMIT: 'off',
      BEATBOX_ADMIN_EMAIL: SUPERUSER.email,
      BEATBOX_ADMIN_PASSWORD: SUPERUSER.password,
      ...this.servers?.environment,
      ...environment,
    });
  }

  /** Adds one process that nothing restarts, and returns the function that stops it. */
  async join(name: string, environment: Record<string, string> = {}): Promise<() => Promise<void>> {
    const child = await this.spawn(['service', name], { BEATBOX_RATE_LIMIT: 'off', ...environment });
    return () => stop(child);
  }

  async down(): Promise<void> {
    for (const child of this.children.splice(0).reverse()) await stop(child);
  }

  async dispose(): Promise<void> {
    await this.down();
    await this.servers?.release();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private get record(): StackRecord {
    return JSON.parse(readFileSync(join(this.folder, 'stack.json'), 'utf8')) as StackRecord;
  }

  /** None of the developer's own settings reach a test's stack. */
  private variables(environment: Record<string, string>): NodeJS.ProcessEnv {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(BEATBOX_|S3_|AWS_|OTEL_|(DATABASE|NATS|SMTP)_URL$)/.test(name),
    );
    const NODE_COMPILE_CACHE = resolve('node_modules/.cache/compiled');
    const own = { NODE_COMPILE_CACHE, BEATBOX_DATA: this.folder, AWS_EC2_METADATA_DISABLED: 'true' };
    return { ...Object.fromEntries(inherited), ...own, ...environment };
  }

  private async spawn(args: string[], environment: Record<string, string>): Promise<ChildProcess> {
    const output = openSync(join(this.folder, 'stack.log'), 'a');
    const child = spawn(process.execPath, [this.program, ...args], {
      env: this.variables(environment),
      stdio: ['ignore', output, output, 'ipc'],
    });
    closeSync(output);
    this.children.push(child);
    const [first] = (await Promise.race([once(child, 'message'), once(child, 'exit')])) as unknown[];
    if (first !== 'ready') throw new Error(`beatbox ${args.join(' ')} did not start:\n${this.log().slice(-4000)}`);
    return child;
  }
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGTERM');
  await once(child, 'exit');
}
