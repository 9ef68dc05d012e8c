import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { z } from 'zod';
import { isTransient } from '../errors/transient';
import { log } from '../telemetry/log';
import { startTelemetry } from '../telemetry/start';
import { Port, readSettings, SetupError } from '../config/settings';
import { type Untimed, withinStartLimit } from './start-limit';

const SHUTDOWN_LIMIT_MS = 25_000;

/** A service or gateway that has started. */
export interface Running {
  isReady(): Promise<boolean>;
  /** Resolves if it can't go on, so that it ends and is started again. */
  broken: Promise<Error>;
  /** Takes no more work, finishes what is in hand, and closes its connections. SIGTERM means that others carry on. */
  stop(signal?: string): Promise<void>;
}

/** The life of a process: telemetry, start, health probes, and a graceful end on SIGINT or SIGTERM. */
export async function runProcess(
  name: string,
  start: (untimed: Untimed) => Promise<Running | undefined>,
): Promise<never> {
  // Node's own report of an uncaught error would print its message.
  process.on('uncaughtException', fail);
  const told = new Promise<string | undefined>((resolve) => {
    // A supervisor that dies closes the channel to it.
    for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, resolve);
  });
  try {
    const exporters = await startTelemetry(name);
    const running = await withinStartLimit(start).catch(blameOutage);
    if (running) {
      void running.broken.then(fail);
      await serveProbes(running, exporters?.scrape);
      log.info('Ready');
      if (process.connected) process.send?.('ready');
      const signal = await told;
      setTimeout(
        () => fail(new SetupError('Work was still in hand at the end of the shutdown period.')),
        SHUTDOWN_LIMIT_MS,
      );
      await running.stop(signal);
      log.info('Stopped');
    }
    await exporters?.flush().catch((error: unknown) => log.warn({ err: error }, 'Telemetry could not be flushed'));
  } catch (error) {
    fail(error);
  }
  process.exit(0);
}

/** The process ends all the same, and its supervisor tries again. */
function blameOutage(error: unknown): never {
  if (!isTransient(error)) throw error;
  log.warn({ err: error }, 'A dependency failed during the start');
  throw new SetupError('Could not start while Postgres, NATS or the file store is unavailable. Start it again.');
}

function fail(error: unknown): never {
  if (error instanceof SetupError) log.fatal(error.message);
  else log.fatal({ err: error }, 'Stopped by an unexpected error');
  process.exit(1);
}

/** Probes and metrics. Probes speak of this process alone, so that one failing service takes no other out of use. */
async function serveProbes(running: Running, scrape?: RequestListener): Promise<void> {
  const settings = readSettings({
    BEATBOX_HEALTH_PORT: Port.optional(),
    BEATBOX_HOST: z.string().default('127.0.0.1'),
  });
  if (settings.BEATBOX_HEALTH_PORT === undefined) {
    if (scrape) throw new SetupError('BEATBOX_HEALTH_PORT is not set, and BEATBOX_PROMETHEUS needs it.');
    return;
  }
  const server = createServer(async (request, response) => {
    const { url } = request;
    if (url === '/health/live') response.writeHead(200).end();
    else if (url === '/health/ready') response.writeHead((await running.isReady()) ? 200 : 503).end();
    else if (url === '/metrics' && scrape) scrape(request, response);
    else response.writeHead(404).end();
  });
  await once(server.listen(settings.BEATBOX_HEALTH_PORT, settings.BEATBOX_HOST), 'listening');
}
