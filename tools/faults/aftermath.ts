import { type Procedure, type PublicEvent, eventSubject, SERVICES } from '@beatbox/contracts';
import { type Bus, schemaOf } from '@beatbox/platform';
import { eventually, pdfText, type TestStack } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Load } from './load';
import { actionsOf, type Receipt } from './workflow';

/** Ends a load, waits until nothing is on its way, and holds the stack to all that it acknowledged. */
export async function expectNothingLost(load: Load): Promise<void> {
  await load.finish();
  const { receipts, failures, setbacks, acknowledged, clinic } = load;
  expect(failures).toEqual([]);
  expect(receipts).not.toEqual([]);
  const bus = await clinic.stack.bus();
  try {
    await eventually(async () => expect(await unfinishedWork(clinic.stack, bus)).toEqual([]), 180_000);
    await expectEachEventOnce(load, bus);
  } finally {
    await bus.close();
  }
  await expectProjectionsToMatch(load);
  await expectEachChangeAudited(load);
  for (const receipt of receipts) await expectAllOf(receipt, load);
  // Not `stack.cli`, which would block the proxies that run in this process.
  const env = { BEATBOX_DATA: clinic.stack.folder, AWS_EC2_METADATA_DISABLED: 'true' };
  const { stdout } = await promisify(execFile)(process.execPath, ['dist/cli.js', 'audit', 'verify'], { env });
  expect(stdout).toMatch(/is intact/);

  const tally = Object.entries(Object.groupBy(setbacks, String)).map(([kind, all]) => `${all?.length} × ${kind}`);
  process.stderr.write(`${receipts.length} workflows, ${acknowledged} writes; tried again: ${tally.join(', ') || 0}\n`);
}

/** An event on its way is in an outbox or before a consumer. Both are read twice, since it may move in between. */
async function unfinishedWork(stack: TestStack, bus: Bus): Promise<string[]> {
  const { streams, consumers } = await bus.jetStream.jetstreamManager(false);
  const outboxes = SERVICES.map((service) => `${schemaOf(service)}.outbox`);
  const tables = [...outboxes, 'analysis.jobs', 'integrations.held_changes'];
  const found: string[] = [];
  for (let pass = 0; pass < 2; pass++) {
    const filled = tables.map((table) => `select '${table}' as name from ${table}`).join(' union ');
    found.push(...(await stack.query<{ name: string }>(filled)).map(({ name }) => name));
    for (const kind of ['facts', 'audit'] as const) {
      for await (const { name, num_pending, num_ack_pending } of consumers.list(bus.names.stream(kind)))
        if (num_pending + num_ack_pending > 0) found.push(name);
    }
  }
  if ((await streams.info(bus.names.stream('dead'))).state.messages > 0) found.push('dead letters');
  return found;
}

async function expectEachEventOnce({ receipts, clinic }: Load, bus: Bus): Promise<void> {
  const filter_subjects = bus.names.onStream('events', eventSubject(clinic.lab.unitPath));
  const consumer = await bus.jetStream.consumers.get(bus.names.stream('events'), { filter_subjects });
  const max_messages = (await consumer.info()).num_pending;
  const published: Record<string, string[]> = {};
  for await (const message of await consumer.fetch({ max_messages })) {
    const { procedureId, action } = message.json<PublicEvent>().data;
    (published[procedureId] ??= []).push(action);
  }
  expect(published).toEqual(Object.fromEntries(receipts.map((receipt) => [receipt.id, actionsOf(receipt)])));
}

/** By content: a repeated PATCH raises a patient's version, and with nothing corrected tells nobody. */
async function expectProjectionsToMatch({ receipts, clinic }: Load): Promise<void> {
  const rows = await clinic.stack.query(
    `select p.id, source.last_name as "lastName",
       p.patient @> jsonb_build_object('firstName', source.first_name, 'lastName', source.last_name, 'mrn', source.mrn,
         'dateOfBirth', source.date_of_birth, 'sex', source.sex) as worklist,
       copy.identity = p.patient and position(lower(source.last_name) in copy.search) > 0 as search,
       m.status = p.status and m.finalised_at = signing.at and m.enrolled_at is not null as milestones,
       p.report_version = (select count(*) from reporting.signed_pdfs where procedure_id = p.id) as pdfs,
       array(select action from devices.device_events where procedure_id = p.id order by at) as device
     from patients.patients source
     left join procedures.procedures p on p.patient_id = source.id
     left join procedures.patients copy on copy.id = source.id
     left join procedures.history signing on signing.procedure_id = p.id and signing.action = 'confirm'
     left join reporting.milestones m on m.id = p.id
     where source.lab_id = $1 order by p.id`,
    [clinic.lab.id],
  );
  const matching = { worklist: true, search: true, milestones: true, pdfs: true };
  expect(rows).toEqual(
    receipts
      .map(({ id, lastName, deviceId }) => ({
        id,
        lastName,
        ...matching,
        device: deviceId ? ['enrolled', 'returned'] : [],
      }))
      .sort((a, b) => (a.id < b.id ? -1 : 1)),
  );
}

/** A repeat that was answered from its Idempotency-Key has an entry too, which says so. */
async function expectEachChangeAudited({ receipts, clinic }: Load): Promise<void> {
  const entries = await clinic.stack.query<{ id: string; action: string }>(
    `select unnest(record_ids) as id, substr(action, length('procedures.') + 1) as action from audit_trail.entries
     where unit_path[4] = $1 and action like 'procedures.%' and outcome = 'success' and not detail ? 'replayed'
     order by at`,
    [clinic.lab.id],
  );
  for (const receipt of receipts) {
    const changes = entries.filter(({ id, action }) => id === receipt.id && action !== 'get');
    expect(changes.map(({ action }) => action)).toEqual(actionsOf(receipt));
  }
}

async function expectAllOf(receipt: Receipt, { technician: api }: Load): Promise<void> {
  const { id, conclusion, lastName, files, pdf, correctsName } = receipt;
  const path = `/procedures/${id}`;
  const procedure = await api.get<Procedure>(path);
  expect(procedure).toMatchObject({ status: 'finalised', conclusion, version: actionsOf(receipt).length });

  const stored = procedure.recording?.files ?? [];
  expect(stored.map(({ name }) => name)).toEqual(files.map(({ name }) => name));
  for (const [index, file] of stored.entries())
    expect((await api.get<Buffer>(`${path}/raw-data/${file.id}`)).equals(files[index].bytes)).toBe(true);

  const signed = await api.get<Buffer>(`${path}/report.pdf?version=1`);
  if (pdf) expect(signed.equals(pdf)).toBe(true);
  const text = await pdfText(correctsName ? await api.get<Buffer>(`${path}/report.pdf`) : signed);
  expect(text).toContain(conclusion);
  expect(text.toLowerCase()).toContain(lastName.toLowerCase());
}
