import { isListening, LOOPBACK, reservePort } from '@beatbox/platform';
import { eventually, OtlpReceiver } from '@beatbox/testing';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { DataFolder } from '../../apps/cli/src/local/data-folder';
import { natsBinary } from '../../apps/cli/src/local/nats-binary';
import { embeddedPostgres } from '../../apps/cli/src/local/postgres';
import { spawnTied, Supervised } from '../../apps/cli/src/local/supervised';

export interface Backing {
  /** The address on loopback of each `host:port` that docker-compose.yml names. */
  addresses: Record<string, string>;
  /** What the stand-ins need beside their addresses. */
  environment: Record<string, string>;
  mails: string[];
  telemetry: OtlpReceiver;
}

/** Stands in for the servers of docker-compose.yml. NATS runs on deploy/nats.conf, beside the secrets in `scratch`. */
export async function startBacking(scratch: string, password: string, ends: AsyncDisposableStack): Promise<Backing> {
  const database = await embeddedPostgres(new DataFolder(join(scratch, 'data')), password);
  const natsPort = await reservePort();
  cpSync('deploy/nats.conf', join(scratch, 'nats.conf'));
  const flags = ['--config', join(scratch, 'nats.conf'), '--store_dir', scratch, '--addr', LOOPBACK];
  const nats = {
    name: 'nats',
    spawn: () => spawnTied(natsBinary(), [...flags, '--port', String(natsPort)], process.stderr.fd),
    isReady: () => isListening(natsPort),
  };
  for (const program of [database, nats])
    await ends.adopt(new Supervised(program, () => undefined), (server) => server.stop()).start();

  const telemetry = ends.adopt(await OtlpReceiver.start(), (receiver) => receiver.close());
  const mails: string[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    onData: (stream, _, done) => void text(stream).then((mail) => done(null, String(mails.push(mail)))),
  });
  await once(smtp.listen(0, LOOPBACK), 'listening');
  ends.defer(() => smtp.close());

  const { OTEL_EXPORTER_OTLP_ENDPOINT, ...asJson } = telemetry.environment;
  const addresses = {
    'postgres:5432': new URL(database.url).host,
    'nats:4222': `${LOOPBACK}:${natsPort}`,
    'mail:1025': `${LOOPBACK}:${(smtp.server.address() as AddressInfo).port}`,
    'collector:4318': new URL(OTEL_EXPORTER_OTLP_ENDPOINT).host,
  };
  return { addresses, environment: { ...asJson, AWS_EC2_METADATA_DISABLED: 'true' }, mails, telemetry };
}

export function mailedToken({ mails }: Backing): Promise<string> {
  return eventually(() => {
    const token = /token=(?:3D)?([\w-]+)/.exec(mails.join().replaceAll('=\r\n', ''))?.[1];
    assert.ok(token, 'No mail with a link has come');
    return token;
  });
}
