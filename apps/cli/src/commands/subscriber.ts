import { eventSubject, Id, lookUpUnits, mergeSubject } from '@beatbox/contracts';
import { type Bus, newToken, SetupError } from '@beatbox/platform';
import { AckPolicy, type ConsumerInfo, DeliverPolicy } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import { DataFolder, findInstallation } from '../local/data-folder';
import {
  accountName,
  API_PREFIX,
  type EmbeddedServer,
  setSubscriberAccount,
  subscriberAccount,
} from '../local/nats-subscribers';

const CONSUMER_PREFIX = 'subscriber-';

/** Run again for the same unit, it gives a new password and keeps the subscriber's place. */
export async function addSubscriber(name: string, options: { unit: string; merges?: boolean }): Promise<void> {
  if (!/^[a-z][a-z0-9-]{0,39}$/.test(name))
    throw new SetupError('A name has up to 40 small letters, digits and hyphens, and starts with a letter.');
  const installation = await findInstallation();
  const consumer = CONSUMER_PREFIX + name;
  const { stream, server } = await installation.withBus(async (bus) => {
    const id = Id.safeParse(options.unit).data;
    const [unit] = id ? await bus.ask(lookUpUnits, { ids: [id] }) : [];
    if (!unit) throw new SetupError('No unit has this id.');
    const filter = bus.names.onStream('events', (options.merges ? mergeSubject : eventSubject)(unit.unitPath));
    const existing = (await subscribersOn(bus)).find((info) => info.name === consumer);
    if (existing && existing.config.filter_subject !== filter)
      throw new SetupError(
        `${name} subscribes to another unit or kind of event. Remove it first, or choose another name.`,
      );
    const { consumers } = await bus.jetStream.jetstreamManager(false);
    const { stream_name } = await consumers.add(bus.names.stream('events'), {
      durable_name: consumer,
      filter_subject: filter,
      deliver_policy: DeliverPolicy.All,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(30_000),
      // With more in flight, an event that is handed out again would come after later ones.
      max_ack_pending: 1,
    });
    return { stream: stream_name, server: bus.nats.getServer() };
  });

  const password = newToken();
  const account = subscriberAccount(stream, consumer, password);
  const embedded = await embeddedServer();
  if (embedded) {
    await setSubscriberAccount(embedded, name, account);
  } else {
    console.error('Add this to the accounts of your NATS server, and reload it twice:');
    console.error(`${JSON.stringify(accountName(name))}: ${JSON.stringify(account, null, 2)}`);
  }
  const settings = {
    SERVER: server,
    USER: consumer,
    PASSWORD: password,
    API_PREFIX,
    STREAM: stream,
    CONSUMER: consumer,
  };
  for (const [key, value] of Object.entries(settings)) console.log(`NATS_${key}=${value}`);
}

export async function listSubscribers(): Promise<void> {
  const installation = await findInstallation();
  for (const { name, config, num_pending, num_ack_pending } of await installation.withBus(subscribersOn)) {
    const behind = num_pending + num_ack_pending;
    console.log(`${name.slice(CONSUMER_PREFIX.length)}\t${behind} behind\t${config.filter_subject}`);
  }
}

export async function removeSubscriber(name: string): Promise<void> {
  const installation = await findInstallation();
  await installation.withBus(async (bus) => {
    const found = (await subscribersOn(bus)).find((info) => info.name === CONSUMER_PREFIX + name);
    if (!found) throw new SetupError('No subscriber has this name.');
    const embedded = await embeddedServer();
    if (embedded) await setSubscriberAccount(embedded, name, undefined);
    await (await bus.jetStream.jetstreamManager(false)).consumers.delete(found.stream_name, found.name);
    console.log(
      `${name} is removed.${embedded ? '' : ` Remove the account ${accountName(name)} from your NATS server.`}`,
    );
  });
}

async function subscribersOn(bus: Bus): Promise<ConsumerInfo[]> {
  const { consumers } = await bus.jetStream.jetstreamManager(false);
  const all = await Array.fromAsync(consumers.list(bus.names.stream('events')));
  return all.filter(({ name }) => name.startsWith(CONSUMER_PREFIX));
}

/** Undefined if the server is not ours to configure. */
async function embeddedServer(): Promise<EmbeddedServer | undefined> {
  const data = new DataFolder();
  const stack = await data.runningStack();
  const pid = stack?.pids['nats']?.[0];
  return pid ? { data, pid, databaseUrl: stack.environment['DATABASE_URL'] } : undefined;
}
