import { type Service, SERVICES } from '@beatbox/contracts';
import {
  Bus,
  busPermissions,
  busSettings,
  type DatabaseRole,
  DatabaseUrl,
  Names,
  Namespace,
  provisionDatabase,
  provisionStreams,
  readSettings,
  schemaOf,
  Secret,
  Switch,
} from '@beatbox/platform';
import { createHmac } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { SUBSCRIBER_EXPORTS } from './local/nats-subscribers';

export type ProcessName = Service | 'gateway';
export const PROCESSES: readonly ProcessName[] = ['gateway', ...SERVICES];

const ADMINISTRATORS = ['DATABASE_URL', 'NATS_URL', 'BEATBOX_SECRET', 'BEATBOX_ADMIN_PASSWORD'];

type Login = Pick<DatabaseRole, 'name' | 'password'>;

/** The built entry point of a process, which lies beside the command line's own. */
export function entryPointOf(name: ProcessName | 'connector'): string {
  return fileURLToPath(new URL(`${name}.js`, import.meta.url));
}

export function derivePassword(secret: string, purpose: string): string {
  return createHmac('sha256', secret).update(purpose).digest('hex');
}

/** An installation as its administrator sees it, described by variables that hold an administrator's URLs. */
export class Installation {
  constructor(readonly environment: NodeJS.ProcessEnv) {}

  /** Creates each service's role and schema, and the streams, whose numbers of copies it returns. Safe to repeat. */
  async provision(): Promise<Record<string, number>> {
    const settings = readSettings(
      { DATABASE_URL: DatabaseUrl, BEATBOX_STREAM_REPLICAS: z.coerce.number().int().min(1).max(5).optional() },
      this.environment,
    );
    await provisionDatabase(
      settings.DATABASE_URL,
      SERVICES.map((service) => this.roleOf(service)),
    );
    return this.withBus((bus) => provisionStreams(bus, settings.BEATBOX_STREAM_REPLICAS));
  }

  async withBus<T>(work: (bus: Bus) => Promise<T>): Promise<T> {
    const bus = await Bus.connect('cli', readSettings(busSettings, this.environment));
    return work(bus).finally(() => bus.close());
  }

  /** The variables for one process: its own credentials, and none of the administrator's. */
  environmentOf(name: ProcessName): NodeJS.ProcessEnv {
    const shared = Object.entries(this.environment).filter(([variable]) => !ADMINISTRATORS.includes(variable));
    return { ...Object.fromEntries(shared), ...this.credentialsOf(name) };
  }

  credentialsOf(name: ProcessName): Record<string, string> {
    const { NATS_URL, BEATBOX_NATS_USERS } = readSettings(
      { NATS_URL: busSettings.NATS_URL, BEATBOX_NATS_USERS: Switch.default(false) },
      this.environment,
    );
    const natsUrls = BEATBOX_NATS_USERS ? NATS_URL.map((url) => withLogin(url, this.natsUserOf(name))) : NATS_URL;
    if (name === 'gateway') return { NATS_URL: natsUrls.join() };
    const { DATABASE_URL } = readSettings({ DATABASE_URL: DatabaseUrl }, this.environment);
    return {
      NATS_URL: natsUrls.join(),
      DATABASE_URL: withLogin(DATABASE_URL, this.roleOf(name)),
      BEATBOX_SECRET: this.derive(`secret ${name}`),
    };
  }

  /** For a NATS server's configuration: an administrator, and a user for each process. */
  natsAccount(user: string, password: string): object {
    const names = new Names(this.namespace);
    const users = PROCESSES.map((process) => {
      const own = this.natsUserOf(process);
      return { user: own.name, password: own.password, permissions: busPermissions(process, names) };
    });
    return { jetstream: 'enabled', users: [{ user, password }, ...users], exports: SUBSCRIBER_EXPORTS };
  }

  private natsUserOf(process: ProcessName): Login {
    return { name: `${this.namespace}-${process}`, password: this.derive(`nats ${process}`) };
  }

  private roleOf(service: Service): DatabaseRole {
    return { service, name: `${this.namespace}_${schemaOf(service)}`, password: this.derive(`postgres ${service}`) };
  }

  private derive(purpose: string): string {
    return derivePassword(readSettings({ BEATBOX_SECRET: Secret }, this.environment).BEATBOX_SECRET, purpose);
  }

  private get namespace(): string {
    return readSettings({ BEATBOX_NAMESPACE: Namespace }, this.environment).BEATBOX_NAMESPACE;
  }
}

function withLogin(url: string, { name, password }: Login): string {
  return Object.assign(new URL(url), { username: name, password }).href;
}
