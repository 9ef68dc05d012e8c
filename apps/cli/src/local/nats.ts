import { isListening, LOOPBACK, Port, portFrom, readSettings, reservePort } from '@beatbox/platform';
import { closeSync, openSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Installation } from '../installation';
import type { DataFolder } from './data-folder';
import { natsBinary } from './nats-binary';
import { PLATFORM_ACCOUNT, subscriberAccounts } from './nats-subscribers';
import { type Program, spawnTied } from './supervised';

const ROOM_TO_RESTART = 32 * 2 ** 20;

/** A real NATS server with JetStream, storing its streams in the data folder. */
export async function embeddedNats(
  data: DataFolder,
  password: string,
  installation: Installation,
): Promise<Program & { url: string }> {
  const { BEATBOX_NATS_PORT } = readSettings({ BEATBOX_NATS_PORT: Port.default(0) });
  const binary = natsBinary();
  const port = await portFrom('BEATBOX_NATS_PORT', BEATBOX_NATS_PORT);
  const monitor = `${LOOPBACK}:${await reservePort()}`;
  const streams = data.folder('streams');
  const config = {
    listen: `${LOOPBACK}:${port}`,
    http: monitor,
    // An outbox forgets an event once JetStream has it, so a lone server must have it on disk by then.
    jetstream: { store_dir: streams, sync_interval: 'always' },
    accounts: {
      [PLATFORM_ACCOUNT]: installation.natsAccount('beatbox', password),
      ...subscriberAccounts(data),
    },
  };
  const configFile = data.natsConfigFile;
  writeFileSync(configFile, JSON.stringify(config, null, 2), { mode: 0o600 });
  const logFile = join(data.folder('logs'), 'nats.log');
  const output = openSync(logFile, 'a', 0o600);
  return {
    name: 'nats',
    url: `nats://beatbox:${password}@${LOOPBACK}:${port}`,
    logFile,
    spawn: () => spawnTied(binary, ['--config', configFile], output),
    isReady: () => isListening(port),
    needsRestart: () => hasFrozenStream(monitor, streams),
    release: () => closeSync(output),
  };
}

/** After a write has failed, a stream takes nothing more until its server restarts, which is of no use on a full disk. */
async function hasFrozenStream(monitor: string, folder: string): Promise<boolean> {
  try {
    const health = await fetch(`http://${monitor}/healthz`, { signal: AbortSignal.timeout(5000) });
    const { bavail, bsize } = statfsSync(folder);
    return /write error/i.test(await health.text()) && bavail * bsize > ROOM_TO_RESTART;
  } catch {
    return false;
  }
}
