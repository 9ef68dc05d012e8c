// `npm run bench:audit`: what the entries of worklist pages cost to store, search and verify.
import { auditRecorded, SERVICES } from '@beatbox/contracts';
import { auditEntries, toCloudEvent } from '@beatbox/platform';
import { Clinic, eventually, TestStack } from '@beatbox/testing';
import { randomUUID } from 'node:crypto';

const [EVENTS, ENTRIES_PER_EVENT, PATIENTS, PAGE] = [5000, 10, 20_000, 50];
const ENTRIES = EVENTS * ENTRIES_PER_EVENT;

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const unneeded = SERVICES.filter((name) => name !== 'identity' && name !== 'business-units');
const stack = await TestStack.start({ scale: unneeded.map((name) => `${name}=0`).join() });
try {
  const [clinic, quiet] = [await Clinic.create({}, stack), await Clinic.create({}, stack)];
  const [admin, quietAdmin] = [await clinic.as('lab-admin'), await quiet.as('lab-admin')];
  const records = Array.from({ length: PATIENTS }, () => ({
    type: 'procedure',
    id: randomUUID(),
    patientId: randomUUID(),
    unitPath: clinic.lab.unitPath,
  }));
  const note = { action: 'procedures.list', actor: { id: admin.id, kind: 'user', name: 'Lab Admin' } } as const;
  const bus = await stack.bus();
  for (let sent = 0; sent < EVENTS; sent++) {
    const entries = Array.from({ length: ENTRIES_PER_EVENT }, (_, index) => {
      const first = ((sent * ENTRIES_PER_EVENT + index) * PAGE) % PATIENTS;
      return auditEntries(note, records.slice(first, first + PAGE))[0];
    });
    const event = toCloudEvent('gateway', auditRecorded, { entries });
    await bus.jetStream.publish(bus.names.onStream('audit', auditRecorded.name), JSON.stringify(event));
  }

  const { streams } = await bus.jetStream.jetstreamManager();
  await stack.join('audit');
  const storing = await timed(() =>
    eventually(async () => {
      if ((await streams.info(bus.names.stream('audit'))).state.messages > 0) throw new Error('Entries still wait');
    }, 600_000),
  );
  await bus.close();
  await stack.query('vacuum analyze audit_trail.entries');
  const [{ bytes }] = await stack.query(`select pg_total_relation_size('audit_trail.entries') as bytes`);
  console.log(`${ENTRIES} entries of ${PAGE} records and ${PAGE} patients each`);
  console.log(
    `store: ${Math.round(ENTRIES / (storing / 1000))} a second, ${Math.round(Number(bytes) / ENTRIES)} bytes each`,
  );

  const searches = [
    ['latest', admin, ''],
    ['by patient', admin, `patientId=${records[0].patientId}`],
    ['in a quiet tenant', quietAdmin, ''],
  ] as const;
  for (const [name, person, query] of searches) {
    const times: number[] = [];
    for (let run = 0; run < 21; run++) times.push(await timed(() => person.get(`/audit?${query}`)));
    console.log(`search, ${name}: ${Math.round(times.sort((a, b) => a - b)[10])} ms (median of 21)`);
  }
  const verifying = await timed(() => console.log(stack.cli(['audit', 'verify']).stdout.trim()));
  console.log(`verify: ${Math.round(ENTRIES / (verifying / 1000))} a second`);
} finally {
  await stack.dispose();
}
