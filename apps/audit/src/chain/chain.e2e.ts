import { type AuditRecord, auditRecorded, type Page, SERVICES } from '@beatbox/contracts';
import { auditEntries, toCloudEvent, withDatabase } from '@beatbox/platform';
import { Clinic, eventually, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { renameSync } from 'node:fs';
import { join } from 'node:path';

// A stack of its own, in which the audit service can be stopped and its table damaged.
let stack: TestStack, clinic: Clinic;
let stopAudit: () => Promise<void>;

const search = async (query: string) => (await clinic.superuser.get<Page<AuditRecord>>(`/audit?${query}`)).items;
const head = async () => Number((await stack.query('select max(position) from audit_trail.entries'))[0].max);
const verify = (...options: string[]) => {
  const { status, stdout } = stack.cli(['audit', 'verify', ...options]);
  return { status, faults: stdout.split('\n').slice(0, -2) };
};

/** What the database's administrator can do, and nobody else. */
const tamper = (statements: string) =>
  stack.query(`
    alter table audit_trail.entries disable trigger append_only; ${statements};
    alter table audit_trail.entries enable always trigger append_only`);

async function drained() {
  const bus = await stack.bus();
  const { streams } = await bus.jetStream.jetstreamManager();
  await eventually(async () => {
    expect(await stack.query('select from business_units.outbox')).toEqual([]);
    expect((await streams.info(bus.names.stream('audit'))).state.messages).toBe(0);
  }).finally(() => bus.close());
}

beforeAll(async () => {
  const unneeded = SERVICES.filter((name) => name !== 'identity' && name !== 'business-units');
  stack = await TestStack.start({ scale: unneeded.map((name) => `${name}=0`).join() });
  clinic = await Clinic.create({}, stack);
});
afterAll(() => stack.dispose());

describe('the audit trail', () => {
  it('gets the record of a change that was made while audit was down', async () => {
    await clinic.superuser.patch(`/labs/${clinic.lab.id}`, { name: 'Unwatched' });
    expect((await clinic.superuser.send('GET', '/audit')).status).toBe(503);
    stopAudit = await stack.join('audit');
    await eventually(async () =>
      expect(await search(`recordId=${clinic.lab.id}`)).toMatchObject([
        { action: 'business-units.edit-lab', actor: { id: clinic.superuser.id }, detail: { fields: 'name' } },
        { action: 'business-units.create-lab' },
      ]),
    );
  });

  it('stores each entry once, in one chain, with two replicas, repeated events and a broken one', async () => {
    const stopSecond = await stack.join('audit');
    const bus = await stack.bus();
    const publish = (text: string) => bus.jetStream.publish(bus.names.onStream('audit', auditRecorded.name), text);
    const note = { action: 'test.repeated', detail: { z: 'NUL \0, half \ud800', aa: '"é"' } };
    const events = Array.from({ length: 300 }, () =>
      toCloudEvent('test', auditRecorded, { entries: Array(8).fill(auditEntries(note, [])[0]) }),
    );
    await publish('not an event');
    await Promise.all([...events, ...events].map((event) => publish(JSON.stringify(event))));
    await bus.close();
    await drained();
    await stopSecond();
    expect(await stack.query(`select from audit_trail.entries where action = 'test.repeated'`)).toHaveLength(2400);
    expect(verify()).toEqual({ status: 0, faults: [] });
  });

  it.each([
    `update audit_trail.entries set action = 'x'`,
    'delete from audit_trail.entries',
    'truncate audit_trail.entries',
    'alter table audit_trail.entries disable trigger append_only',
    'drop table audit_trail.entries',
    'drop function audit_trail.refuse cascade',
    'drop schema audit_trail cascade',
    'create table audit.entries (); select audit_trail.seal()',
  ])("refuses the service's own role: %s", async (statement) => {
    const { DATABASE_URL, BEATBOX_NAMESPACE } = stack.environment;
    const attempt = withDatabase(DATABASE_URL, (client) =>
      client.query(`set role ${BEATBOX_NAMESPACE}_audit; ${statement}`),
    );
    await expect(attempt).rejects.toThrow(/permission denied for table|must be owner|already exists/);
  });

  it('refuses even the administrator, until they turn its trigger off', async () => {
    await expect(stack.query('delete from audit_trail.entries')).rejects.toThrow('append-only');
  });

  it('is found to be edited, in whichever column, and to lack a row', async () => {
    const edits = [
      `at = at + '1 ms'`,
      ...['id', 'actor_id'].map((column) => `${column} = gen_random_uuid()`),
      ...['actor_kind', 'actor_name', 'action', 'outcome', 'record_type', 'address', 'trace_id'].map(
        (column) => `${column} = 'x'`,
      ),
      ...['unit_path', 'unit_ids', 'record_ids', 'patient_ids'].map((column) => `${column} = array[id]`),
      `account_units = '[[]]'`,
      `detail = 'null'`,
    ];
    await tamper(`
      ${edits.map((edit, index) => `update audit_trail.entries set ${edit} where position = ${100 + index};`).join('')}
      delete from audit_trail.entries where position = 2001`);
    expect(verify()).toEqual({
      status: 1,
      faults: [
        ...edits.map((_, index) => `Entry ${100 + index} does not match its hash: it was edited or forged.`),
        'Entry 2001 was removed.',
      ],
    });
    expect(verify('--after', '2002')).toEqual({ status: 0, faults: [] });
  });

  it('is found to lack its tail, also after a restart and further entries', async () => {
    const last = await head();
    await tamper(`delete from audit_trail.entries where position > ${last - 3}`);
    const found = { status: 1, faults: [`Entries ${last - 2} to ${last} were removed.`] };
    expect(verify('--after', '2002')).toEqual(found);

    await stopAudit();
    for (let count = 0; count < 5; count++) await clinic.addLab();
    await stack.join('audit');
    await drained();
    expect(await head()).toBe(last + 5);
    expect(verify('--after', '2002')).toEqual(found);
  });

  it('is not called intact without its anchor', async () => {
    const files = stack.environment['BEATBOX_FILES'];
    renameSync(join(files, 'audit'), join(files, 'moved'));
    expect(verify('--after', String(await head()))).toEqual({
      status: 1,
      faults: [expect.stringMatching('no anchor')],
    });
  });
});
