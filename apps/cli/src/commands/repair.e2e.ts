import { procedureChanged } from '@beatbox/contracts';
import { toCloudEvent } from '@beatbox/platform';
import { Clinic, eventually, Procedures, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';

const stack = TestStack.shared;
let clinic, procedures, bus;

beforeAll(async () => {
  clinic = await Clinic.create();
  procedures = new Procedures(clinic);
  bus = await stack.bus();
});
afterAll(() => bus.close());

describe('a dead letter', () => {
  it('is listed without its data, and replayed to the consumer that failed and to no other', async () => {
    const procedureId = randomUUID();
    const event = toCloudEvent('procedures', procedureChanged, {
      ...{ procedureId, patientId: randomUUID(), unitPath: clinic.lab.unitPath, at: new Date().toISOString() },
      ...{ sequence: 1, action: 'create', type: 'ecg', status: 'enrolled', previousStatus: null },
      ...{ actor: null, deviceId: null, sendId: null, urgent: false, reportVersion: 0 },
    });
    const [consumer, subject] = ['reporting-milestones', bus.names.onStream('facts', procedureChanged.name)];
    const letter = { consumer, subject, error: { type: 'DatabaseError', code: '23514' }, event: JSON.stringify(event) };
    const { seq } = await bus.jetStream.publish(bus.names.onStream('dead', consumer), JSON.stringify(letter));
    const listed = () => stack.cli(['dead-letters', 'list', '--consumer', consumer]).stdout;
    const line = new RegExp(`^${seq}\t.*\t${consumer}\t${subject}\t.*\tDatabaseError 23514$`, 'm');
    const before = listed();
    expect(before).toMatch(line);
    expect(before).not.toContain(procedureId);

    expect(stack.cli(['dead-letters', 'replay', String(seq)]).stdout).toContain('Replayed 1.');
    const later = await procedures.at('holter', 'sent-for-analysis');
    const rowsFor = (table, column, id) => stack.query(`select from ${table} where ${column} = $1`, [id]);
    await eventually(async () => {
      expect(await rowsFor('reporting.milestones', 'id', procedureId)).toHaveLength(1);
      expect(await rowsFor('analysis.awaited_sends', 'procedure_id', later.id)).toHaveLength(1);
    });
    expect(await rowsFor('analysis.inbox', 'event_id', event.id)).toEqual([]);
    expect(listed()).not.toMatch(line);
    expect(stack.cli(['dead-letters', 'replay', String(seq)])).toMatchObject({
      status: 1,
      stderr: `beatbox: There is no dead letter ${seq}.\n`,
    });
  });
});

describe('a projection that was damaged', () => {
  it("is rebuilt from its source: the worklist's patients and labs, leaving a signed report alone", async () => {
    const { id, patientId } = await procedures.at('ecg', 'finalised', { patient: { lastName: 'Wombat' } });
    const found = () => clinic.superuser.get(`/procedures?q=wombat&labId=${clinic.lab.id}`);
    const before = await found();
    expect(JSON.stringify(before)).toContain(clinic.lab.name);
    await stack.query(`
      delete from procedures.patients where id = '${patientId}';
      update procedures.procedures set patient = patient || '{"lastName": "Wrong"}' where id = '${id}';
      update procedures.labs set name = 'Wrong' where id = '${clinic.lab.id}'`);
    expect(await found()).not.toEqual(before);

    expect(stack.cli(['rebuild', 'worklist'])).toMatchObject({ status: 0 });
    expect(await found()).toEqual(before);
  });

  it("is rebuilt from its source: reporting's milestones", async () => {
    const ids = [(await procedures.at('ecg', 'finalised')).id, (await procedures.at('abp', 'finalised')).id];
    const rows = () => stack.query('select * from reporting.milestones where id = any($1) order by id', [ids]);
    await eventually(async () =>
      expect((await rows()).map(({ status }) => status)).toEqual(['finalised', 'finalised']),
    );
    const before = await rows();
    await stack.query(`
      delete from reporting.milestones where id = '${ids[0]}';
      update reporting.milestones set enrolled_at = '2001-01-01', status = 'rejected' where id = '${ids[1]}'`);

    expect(stack.cli(['rebuild', 'milestones'])).toMatchObject({ status: 0 });
    expect(await rows()).toEqual(before);
  });

  it("is rebuilt from its source: devices' wearers, keeping what 0.1.0's history cannot tell", async () => {
    async function swapped() {
      const { id, deviceId: first } = await procedures.enrol('holter');
      const second = await procedures.device();
      await procedures.upload(await clinic.superuser.patch(`/procedures/${id}`, { deviceId: second }));
      return { id, devices: [first, second] };
    }
    const [today, old] = [await swapped(), await swapped()];
    const histories = () =>
      Promise.all(
        [...today.devices, ...old.devices].map(
          async (id) => (await clinic.superuser.get(`/devices/${id}/events`)).items,
        ),
      );
    await eventually(async () => expect((await histories()).map(({ length }) => length)).toEqual([3, 3, 3, 3]));
    const before = await histories();
    await stack.query(`
      set session_replication_role = replica;
      update procedures.history set device_ids = null where procedure_id = '${old.id}';
      delete from devices.device_events where procedure_id is not null and device_id in ('${today.devices[0]}', '${old.devices[1]}');
      update devices.device_events set at = '2001-01-01' where procedure_id = '${today.id}'`);

    expect(stack.cli(['rebuild', 'devices'])).toMatchObject({ status: 0 });
    expect(await histories()).toEqual(before);
  });
});
