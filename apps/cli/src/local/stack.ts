import { SERVICES } from '@beatbox/contracts';
import { LOOPBACK, Port, portFrom, readSettings, reservePort, SetupError, Switch } from '@beatbox/platform';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { derivePassword, Installation, type ProcessName } from '../installation';
import type { DataFolder } from './data-folder';
import { embeddedNats } from './nats';
import { embeddedPostgres } from './postgres';
import { spawnReplica } from './replica';
import { type Program, Supervised } from './supervised';

export type Scale = Partial<Record<ProcessName, number>>;

/** The whole of BeatBox as processes on this machine. */
export class LocalStack {
  url = '';
  private readonly environment: Record<string, string> = {};
  /** In the order of starting. Each stage stops before the one that it depends on. */
  private readonly stages: Supervised[][] = [];
  /** Where each process answers Prometheus, if that is switched on. */
  private readonly targets: string[] = [];
  private announced = false;
  private stopped?: Promise<void>;

  /** `output` is where the services' logs go. */
  constructor(
    readonly data: DataFolder,
    private readonly scale: Scale = {},
    private readonly output: number | 'inherit' = 'inherit',
  ) {}

  get installation(): Installation {
    return new Installation({ ...process.env, ...this.environment });
  }

  /** `beforeOpening` runs when the services are up, and before the gateway lets anyone in. */
  async start(beforeOpening?: () => Promise<void>): Promise<void> {
    const running = await this.data.runningStack();
    if (running) throw new SetupError(`A stack is already running on ${this.data.root}, at ${running.url}.`);
    await this.configure();
    await this.startInfrastructure();
    await this.installation.provision();
    await this.startStage(await this.replicasOf(SERVICES));
    await beforeOpening?.();
    await this.startStage(await this.replicasOf(['gateway']));
    if (this.targets.length > 0)
      writeFileSync(join(this.data.root, 'prometheus-targets.json'), JSON.stringify([{ targets: this.targets }]));
    this.announced = true;
    this.announce();
  }

  restart(names: readonly string[]): void {
    for (const process of this.stages.flat()) if (names.includes(process.program.name)) process.replace();
  }

  stop(): Promise<void> {
    return (this.stopped ??= (async () => {
      for (const stage of this.stages.toReversed()) await Promise.all(stage.map((process) => process.stop()));
      if (this.announced) this.data.withdraw();
    })());
  }

  private async configure(): Promise<void> {
    const settings = readSettings({ BEATBOX_PORT: Port.default(3000), BEATBOX_HOST: z.string().default(LOOPBACK) });
    const port = await portFrom('BEATBOX_PORT', settings.BEATBOX_PORT, settings.BEATBOX_HOST);
    this.url = `http://${['0.0.0.0', '::'].includes(settings.BEATBOX_HOST) ? LOOPBACK : settings.BEATBOX_HOST}:${port}`;
    const defaults = {
      BEATBOX_PUBLIC_URL: this.url,
      BEATBOX_NAMESPACE: 'beatbox',
      BEATBOX_FILES: this.data.folder('files'),
      BEATBOX_MAIL_FOLDER: this.data.folder('mail'),
      BEATBOX_SECRET: this.data.secret(),
      NODE_COMPILE_CACHE: this.data.folder('cache'),
    };
    for (const [name, value] of Object.entries(defaults)) this.environment[name] = process.env[name] || value;
    Object.assign(this.environment, { BEATBOX_PORT: String(port), BEATBOX_MIGRATE: 'on', BEATBOX_HEALTH_PORT: '' });
  }

  private async startInfrastructure(): Promise<void> {
    if (!process.env['NATS_URL']) this.environment['BEATBOX_NATS_USERS'] = 'on';
    const programs: Program[] = [];
    for (const [variable, embedded] of [
      ['NATS_URL', embeddedNats],
      ['DATABASE_URL', embeddedPostgres],
    ] as const) {
      const given = process.env[variable];
      const program = given
        ? undefined
        : await embedded(this.data, derivePassword(this.data.secret(), variable), this.installation);
      if (program) programs.unshift(program);
      this.environment[variable] = program?.url ?? given ?? '';
    }
    // Postgres goes first and alone: its lock keeps a second stack from starting on the same folder.
    for (const program of programs) await this.startStage([program]);
  }

  private async replicasOf(names: readonly ProcessName[]): Promise<Program[]> {
    const { BEATBOX_PROMETHEUS } = readSettings({ BEATBOX_PROMETHEUS: Switch.default(false) });
    const programs: Program[] = [];
    for (const name of names) {
      const count = this.scale[name] ?? 1;
      for (let made = 0; made < count; made++) {
        const env = this.installation.environmentOf(name);
        if (BEATBOX_PROMETHEUS) {
          env['BEATBOX_HEALTH_PORT'] = String(await reservePort());
          this.targets.push(`${new URL(this.url).hostname}:${env['BEATBOX_HEALTH_PORT']}`);
        }
        const sharesPort = name === 'gateway' && count > 1;
        programs.push({ name, spawn: () => spawnReplica(name, { env, output: this.output, sharesPort }) });
      }
    }
    return programs;
  }

  private async startStage(programs: Program[]): Promise<void> {
    if (this.stopped) throw new SetupError('Stopped while starting.');
    const stage = programs.map((program) => new Supervised(program, () => this.announceRestart()));
    this.stages.push(stage);
    await Promise.all(stage.map((process) => process.start()));
  }

  private announce(): void {
    if (!this.announced || this.stopped) return;
    const pids: Record<string, number[]> = {};
    for (const { program, pid } of this.stages.flat()) if (pid) (pids[program.name] ??= []).push(pid);
    this.data.announce({ pid: process.pid, url: this.url, environment: this.environment, pids });
  }

  /** A full disk may be the very reason for a restart, and must not end the supervisor. */
  private announceRestart(): void {
    try {
      this.announce();
    } catch {
      setTimeout(() => this.announceRestart(), 1000).unref();
    }
  }
}
