import { acknowledgements, type BusPermissions, SetupError, withDatabase } from '@beatbox/platform';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DataFolder } from './data-folder';

// Each subscriber has a NATS account of its own. Permissions in a shared account would not do: NATS does not check the
// reply subject of a request, so a subscriber could have JetStream deliver into the services' own subjects. Nor may it
// create a consumer, whose filter would be its own choice. It can only read the one that was made for it.

export const PLATFORM_ACCOUNT = 'BEATBOX';

/** Where a subscriber finds the JetStream API. `$JS.API` would be that of its own account. */
export const API_PREFIX = 'BEATBOX.API';

const ACCOUNT_PREFIX = 'SUBSCRIBER_';

const RELOAD_MS = 15_000;

/** Each account's imports narrow these to its own consumer. */
export const SUBSCRIBER_EXPORTS = [
  { service: '$JS.API.CONSUMER.INFO.*.*' },
  { service: '$JS.API.CONSUMER.MSG.NEXT.*.*', response_type: 'stream' },
  { service: '$JS.ACK.>' },
];

export interface EmbeddedServer {
  data: DataFolder;
  pid: number;
  /** Of its stack. Two commands take turns with the configuration by a lock there. */
  databaseUrl: string;
}

interface Account {
  users: { user: string; password: string; permissions: BusPermissions }[];
  imports: { service: { account: string; subject: string }; to?: string }[];
  limits: object;
}

type Accounts = Record<string, Account>;

interface Config {
  /** Where the server is monitored. */
  http: string;
  accounts?: Accounts;
}

export function accountName(subscriber: string): string {
  return ACCOUNT_PREFIX + subscriber;
}

export function subscriberAccount(stream: string, consumer: string, password: string): Account {
  const imports = [
    ...['CONSUMER.INFO', 'CONSUMER.MSG.NEXT'].map((request) => ({
      subject: `$JS.API.${request}.${stream}.${consumer}`,
      to: `${API_PREFIX}.${request}.${stream}.${consumer}`,
    })),
    ...acknowledgements(stream, consumer).map((subject) => ({ subject, to: undefined })),
  ];
  const permissions = { publish: imports.map(({ subject, to }) => to ?? subject), subscribe: ['_INBOX.>'] };
  return {
    users: [{ user: consumer, password, permissions }],
    imports: imports.map(({ subject, to }) => ({ service: { account: PLATFORM_ACCOUNT, subject }, to })),
    limits: { max_connections: 10 },
  };
}

/**
 * The subscribers of the embedded server, which its configuration carries from one start to the next. Each keeps its
 * login, and gets this release's subjects.
 */
export function subscriberAccounts(data: DataFolder): Accounts {
  if (!existsSync(data.natsConfigFile)) return {};
  const stored = Object.entries(readConfig(data).accounts ?? {}).filter(([name]) => name.startsWith(ACCOUNT_PREFIX));
  return Object.fromEntries(
    stored.map(([name, { users, imports }]) => {
      const [stream, consumer] = imports[0].service.subject.split('.').slice(-2);
      return [name, subscriberAccount(stream, consumer, users[0].password)];
    }),
  );
}

/** Adds, replaces or (given none) removes a subscriber's account, and waits until the running server goes by it. */
export function setSubscriberAccount(
  server: EmbeddedServer,
  subscriber: string,
  account: object | undefined,
): Promise<void> {
  const { data, databaseUrl } = server;
  return withDatabase(databaseUrl, async (turn) => {
    await turn.query(`select pg_advisory_lock(hashtext('beatbox-nats-config'))`);
    const config = readConfig(data);
    const changed = { ...config, accounts: { ...config.accounts, [accountName(subscriber)]: account } };
    writeFileSync(`${data.natsConfigFile}.part`, JSON.stringify(changed, null, 2), { mode: 0o600, flush: true });
    renameSync(`${data.natsConfigFile}.part`, data.natsConfigFile);
    await reload(server, config.http);
    // The imports of a new account work only from its second reload.
    if (account) await reload(server, config.http);
  });
}

async function reload({ pid }: EmbeddedServer, monitor: string): Promise<void> {
  const loadedAt = async (): Promise<string> => {
    const state = await fetch(`http://${monitor}/varz`, { signal: AbortSignal.timeout(RELOAD_MS) });
    return ((await state.json()) as { config_load_time: string }).config_load_time;
  };
  const [before, deadline] = [await loadedAt(), Date.now() + RELOAD_MS];
  process.kill(pid, 'SIGHUP');
  do {
    await sleep(25);
    if ((await loadedAt()) !== before) return;
  } while (Date.now() < deadline);
  throw new SetupError('NATS did not reload its configuration. See logs/nats.log in the data folder.');
}

function readConfig(data: DataFolder): Config {
  return JSON.parse(readFileSync(data.natsConfigFile, 'utf8')) as Config;
}
