import { unitIdOf } from '@beatbox/access';
import type { PublicEvent } from '@beatbox/contracts';
import { eventually } from '@beatbox/testing';
import { jetstream } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseEnv } from 'node:util';
import type { Site } from '../data/site';
import { LABS, LARGE_TENANT_LABS, technicianOf } from '../data/tenants';
import type { Figure } from '../figures';
import { median, millisecondsOf, percentile, type Request, send } from '../measure';
import { CpuMeter } from '../processes';
import type { Run } from '../run';

const SECONDS = 5;
/** The ten labs of the first small tenant, where the other rows don't look. */
const FIRST_LAB = LARGE_TENANT_LABS.length;
const [LAB_COUNT, PROCEDURES_PER_LAB] = [10, 5];

/** Enrols through the API, because a seeded procedure has none of the earlier events that its next would wait for. */
async function enrol(site: Site): Promise<{ id: string; token?: string }[]> {
  const enrolled = [];
  for (let lab = FIRST_LAB; lab < FIRST_LAB + LAB_COUNT; lab++) {
    const technician = await site.logIn(technicianOf(lab));
    const [patient] = (await technician.get<{ items: { id: string }[] }>('/patients?limit=1')).items;
    for (let made = 0; made < PROCEDURES_PER_LAB; made++) {
      const { id } = await technician.post<{ id: string }>('/procedures', { type: 'ecg', patientId: patient.id });
      enrolled.push({ id, token: technician.token });
    }
  }
  return enrolled;
}

/** Reads the tenant's events as docs/integrators/events.md tells another system to, and notes when each comes. */
async function subscribe(site: Site, arrivals: Map<string, number>): Promise<NatsConnection> {
  const tenant = unitIdOf(LABS[FIRST_LAB].slice(0, 1));
  const { status, stdout, stderr } = site.stack.cli(['subscriber', 'add', 'bench', '--unit', tenant]);
  if (status !== 0) throw new Error(stderr);
  const given = parseEnv(stdout) as Record<string, string>;
  const nats = await connect({ servers: given['NATS_SERVER'], user: given['NATS_USER'], pass: given['NATS_PASSWORD'] });
  const { consumers } = jetstream(nats, { apiPrefix: given['NATS_API_PREFIX'] });
  const consumer = await consumers.get(given['NATS_STREAM'], given['NATS_CONSUMER']);
  await consumer.consume({
    callback(message) {
      const { procedureId, sequence } = message.json<PublicEvent>().data;
      arrivals.set(`${procedureId} ${sequence}`, performance.timeOrigin + performance.now());
      message.ack();
    },
  });
  return nats;
}

/** Sends on a timetable, however slow the answers are. */
function writeSteadily(changes: Request[], perSecond: number): Promise<number[]> {
  return Promise.all(
    changes.map((change, index) => sleep((index * 1000) / perSecond).then(() => millisecondsOf(() => send(change)))),
  );
}

export async function events(run: Run): Promise<Figure[]> {
  const site = await run.site();
  const arrivals = new Map<string, number>();
  await using opened = new AsyncDisposableStack();
  opened.adopt(await subscribe(site, arrivals), (nats) => nats.close());
  const procedures = await enrol(site);
  const changes = Array.from({ length: run.options.rate * SECONDS }, (_, index) => {
    const { id, token } = procedures[index % procedures.length];
    const urgent = Math.floor(index / procedures.length) % 2 === 0;
    return { url: `${site.stack.url}/v1/procedures/${id}/mark-urgent`, token, body: JSON.stringify({ urgent }) };
  });

  async function round(): Promise<{ requests: number; write: number; event: number }> {
    const since = new Date();
    const writes = await writeSteadily(changes, run.options.rate);
    const commits = await site.stack.query<{ change: string; at: number }>(
      `select procedure_id || ' ' || version as change, date_part('epoch', pg_xact_commit_timestamp(xmin)) * 1000 as at
      from procedures.history where procedure_id = any($1) and at >= $2`,
      [procedures.map(({ id }) => id), since],
    );
    if (commits.length !== changes.length) throw new Error(`${commits.length} of ${changes.length} changes were made`);
    const delays = await eventually(() =>
      commits.map(({ change, at }) => {
        const arrivedAt = arrivals.get(change);
        if (!arrivedAt) throw new Error(`No event came for ${change}`);
        return arrivedAt - at;
      }),
    );
    return { requests: changes.length, write: percentile(writes, 95), event: percentile(delays, 95) };
  }

  // Processes that have only just started would fall behind the timetable.
  for (const change of [...changes, ...changes]) await send(change);
  await round();
  const cpu = new CpuMeter(
    site.pidsOf(
      'gateway',
      'nats',
      'procedures',
      'integrations',
      'reporting',
      'devices',
      'analysis',
      'audit',
      'postgres',
    ),
  );
  const rounds = [];
  while (rounds.length < run.options.rounds) rounds.push(await cpu.during(round));
  return [
    {
      work: `From commit to a subscriber's event at ${run.options.rate} changes/s, against the write`,
      unit: 'ms at p95',
      measured: median(rounds.map(({ event }) => event)),
      against: median(rounds.map(({ write }) => write)),
      target: { atMost: 2 },
      notes: [cpu.toString()],
    },
  ];
}
