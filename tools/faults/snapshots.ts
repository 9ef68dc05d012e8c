import { type Bus, withDatabase } from '@beatbox/platform';
import { createInbox } from '@nats-io/transport-node';
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PATIENCE = { timeout: 60_000 };

export interface StreamSnapshot {
  config: { name: string };
  state: object;
  chunks: Uint8Array[];
}

async function request<Reply>({ nats }: Bus, subject: string, body?: object): Promise<Reply> {
  const reply = (await nats.request(subject, body && JSON.stringify(body), PATIENCE)).json<
    Reply & { error?: object }
  >();
  if (reply.error) throw new Error(`${subject}: ${JSON.stringify(reply.error)}`);
  return reply;
}

/** A stream with its consumers, through the requests that `nats account backup` makes. */
export async function backUpStream(bus: Bus, name: string): Promise<StreamSnapshot> {
  const parts = bus.nats.subscribe(createInbox());
  const asked = { deliver_subject: parts.getSubject(), no_consumers: false };
  const { config, state } = await request<StreamSnapshot>(bus, `$JS.API.STREAM.SNAPSHOT.${name}`, asked);
  const chunks: Uint8Array[] = [];
  for await (const part of parts) {
    if (part.data.length === 0) break;
    chunks.push(part.data);
    part.respond();
  }
  return { config, state, chunks };
}

export async function restoreStream(bus: Bus, { chunks, ...stream }: StreamSnapshot): Promise<void> {
  const start = `$JS.API.STREAM.RESTORE.${stream.config.name}`;
  const { deliver_subject: inbox } = await request<{ deliver_subject: string }>(bus, start, stream);
  for (const chunk of chunks) await bus.nats.request(inbox, chunk, PATIENCE);
  await request(bus, inbox);
}

/** A base backup of a running Postgres, by its low-level steps, since the embedded one comes without pg_basebackup. */
export function backUpPostgres(url: string, from: string, to: string): Promise<void> {
  return withDatabase(url, async (client) => {
    await client.query(`select pg_backup_start('rehearsal', true)`);
    // Files may change or go meanwhile, which the log makes good.
    spawnSync('cp', ['-R', from, to]);
    const { rows } = await client.query<{ labelfile: string }>('select labelfile from pg_backup_stop(false)');
    execFileSync('cp', ['-R', join(from, 'pg_wal'), to]);
    writeFileSync(join(to, 'backup_label'), rows[0].labelfile);
    rmSync(join(to, 'postmaster.pid'));
  });
}
