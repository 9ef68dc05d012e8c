import type { InboxItem, Page, PlacedOrder, Procedure } from '@beatbox/contracts';
import {
  Clinic,
  edfFor,
  eventually,
  form,
  type Person,
  Procedures,
  recordingFor,
  type TestFile,
  unique,
} from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let clinic: Clinic, make: Procedures, robot: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  robot = await clinic.as('web-upload');
});

async function ordered(fields: object = {}) {
  const order = await robot.post<PlacedOrder>('/orders', { patientId: await make.patient(), type: 'ecg', ...fields });
  return { order, mrn: order.patient.mrn, accession: order.accessionNumber };
}
const send = (...files: TestFile[]) => robot.post<InboxItem>('/inbox', form(files, { labId: clinic.lab.id }));
const studiesOf = async ({ patientId }: PlacedOrder) =>
  (await robot.get<Page<Procedure>>(`/procedures?patientId=${patientId}`)).items;

describe('a recording in the inbox', () => {
  it('is filed once by its accession number, however often it is sent', async () => {
    const { order, accession } = await ordered();
    const file = edfFor({ accession, born: 'X' });
    const items = [...(await Promise.all([send(file), send(file)])), await send({ ...file, name: 'again.edf' })];
    expect(new Set(items.map(({ id }) => id)).size).toBe(1);
    expect(await studiesOf(order)).toMatchObject([{ id: items[2].procedureId, status: 'unreviewed' }]);
    expect(await send(edfFor({ accession }))).toMatchObject({
      status: 'waiting',
      reason: 'Its order already has a recording.',
    });
  });

  it('is filed by record number and birth date, on the procedure that was enrolled for it', async () => {
    const { order, mrn } = await ordered({ type: 'holter' });
    expect(await send(edfFor({ mrn }, 2))).toMatchObject({
      status: 'waiting',
      reason: expect.stringContaining('never enrolled'),
    });
    const { id } = await robot.post<Procedure>(`/orders/${order.id}/enrol`, { deviceId: await make.device() });
    expect(await send(edfFor({ mrn }))).toMatchObject({
      status: 'waiting',
      type: 'ecg',
      reason: 'No open order matches.',
    });
    expect(await send(edfFor({ mrn }, 2))).toMatchObject({ status: 'filed', type: 'holter', procedureId: id });
  });

  it("waits if it is older than the patient's order, unless it bears the order's number", async () => {
    const { order, mrn, accession } = await ordered();
    const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000);
    for (const hours of [5, 24 * 400])
      expect(await send(edfFor({ mrn, startedAt: hoursAgo(hours) }))).toMatchObject({
        status: 'waiting',
        reason: 'It was recorded before its order was placed.',
      });
    expect(await studiesOf(order)).toEqual([]);
    expect((await send(edfFor({ accession, startedAt: hoursAgo(5) }))).status).toBe('filed');
    expect((await send(edfFor({ mrn: (await ordered()).mrn, startedAt: hoursAgo(0.5) }))).status).toBe('filed');
  });

  it('is told to its lab in one mail that names nobody, and again while it waits', async () => {
    const [{ id: labId }, contact] = [await clinic.addLab(), `${unique('desk')}@example.org`.toLowerCase()];
    await clinic.superuser.patch(`/labs/${labId}`, { contactEmails: [contact] });
    const add = () => clinic.superuser.post('/inbox', form([edfFor({ mrn: 'Q77', name: 'Marsh_Ada' })], { labId }));
    const { mailbox } = clinic.stack;
    await add();
    const first = await mailbox.next(contact);
    expect(first).toMatch(/A recording waits in the inbox.*\/inbox/s);
    expect(first).not.toMatch(/Marsh|Q77/);
    await Promise.all([add(), add()]);
    await clinic.stack.query(
      `update procedures.inbox_items set alerted_at = now() - interval '5 hours' where lab_id = $1`,
      [labId],
    );
    expect(await mailbox.next(contact)).toContain('Reminder: 3 recordings wait in the inbox');
    expect(mailbox.to(contact)).toHaveLength(2);
  });

  it('follows a merge of patients, under the number that was retired', async () => {
    const [{ order, mrn }, survivor] = await Promise.all([ordered(), make.patient()]);
    await clinic.superuser.post(`/patients/${survivor}/merge`, {
      duplicateId: order.patientId,
      reason: 'Registered twice.',
    });
    await eventually(async () =>
      expect(await robot.get(`/orders?patientId=${survivor}`)).toMatchObject({
        items: [{ id: order.id, patientId: survivor }],
      }),
    );
    const { procedureId } = await send(edfFor({ mrn }));
    expect(await studiesOf({ ...order, patientId: survivor })).toMatchObject([{ id: procedureId }]);
  });

  it('waits whenever there is a doubt, and enrols nobody', async () => {
    const [{ order, mrn, accession }, other] = await Promise.all([ordered(), ordered()]);
    await robot.post(`/orders/${other.order.id}/cancel`);
    const doubts: [Parameters<typeof edfFor>[0], string][] = [
      [{ mrn, born: 'X' }, 'lacks a record number or a birth date'],
      [{ mrn, born: '18-MAY-1960' }, 'No open order'],
      [{ accession, mrn: other.mrn }, 'someone else'],
      [{ accession, born: '18-MAY-1960' }, 'someone else'],
      [{ accession, name: 'Stranger_Sam' }, 'someone else'],
      [{ accession: other.accession, mrn }, 'someone else'],
      [{ accession: other.accession }, 'cancelled'],
    ];
    for (const [named, reason] of doubts)
      expect(await send(edfFor(named))).toMatchObject({ status: 'waiting', reason: expect.stringContaining(reason) });
    await ordered({ patientId: order.patientId });
    const item = await send(edfFor({ mrn }));
    expect(item.reason).toBe('Several open orders match.');
    const likely = { patient: { mrn }, orderId: expect.any(String), agrees: ['record-number', 'birth-date'] };
    expect(item.likelyMatches.slice(0, 2)).toMatchObject([likely, likely]);
    expect(await studiesOf(order)).toEqual([]);
  });

  it('waits if the wrong-patient guard refuses it, until a person gives a reason', async () => {
    const { order, accession } = await ordered();
    const file = edfFor({ accession });
    await make.upload(await make.enrol('ecg'), [file]);
    const item = await send(file);
    expect(item).toMatchObject({ status: 'waiting', reason: expect.stringContaining('another patient') });
    const assign = (fields = {}) =>
      robot.send<Procedure>('POST', `/inbox/${item.id}/assign`, { orderId: order.id, ...fields });
    expect((await assign()).body).toMatchObject({ code: 'wrong-patient' });
    expect(await studiesOf(order)).toEqual([]);
    expect((await assign({ overrideReason: 'The first upload was the mistake.' })).body).toMatchObject({
      status: 'unreviewed',
      order: { id: order.id },
    });
    expect((await assign()).status).toBe(409);
  });

  it('is kept even if unreadable or discarded, and goes only to a patient of its own lab', async () => {
    const junk = await send({ name: 'junk.bin', bytes: Buffer.from(unique('junk')) });
    expect(junk).toMatchObject({ status: 'waiting', format: null, reason: expect.any(String) });
    const [table] = recordingFor('abp');
    const { id, type, files } = await send(table);
    expect(type).toBe('abp');
    expect((await (await clinic.as('viewer')).send('POST', `/inbox/${id}/discard`, { reason: 'No' })).status).toBe(403);
    await robot.post(`/inbox/${id}/discard`, { reason: 'A test of the monitor.' });
    const waiting = (await robot.get<Page<InboxItem>>('/inbox')).items.map((item) => item.id);
    expect([waiting.includes(junk.id), waiting.includes(id)]).toEqual([true, false]);
    expect(Buffer.compare(await robot.get(`/inbox/${id}/files/${files[0].id}`), table.bytes)).toBe(0);

    const elsewhere = await make.patient({ labId: (await clinic.addLab()).id });
    const order = await clinic.superuser.post<PlacedOrder>('/orders', { patientId: elsewhere, type: 'abp' });
    const unseen = [{ orderId: order.id }, { procedureId: (await make.enrol('abp', { patientId: elsewhere })).id }];
    for (const body of unseen) expect((await robot.send('POST', `/inbox/${id}/assign`, body)).status).toBe(404);
    expect((await clinic.superuser.send('POST', `/inbox/${id}/assign`, { patientId: elsewhere })).body).toMatchObject({
      code: 'of-other-lab',
    });
    expect(await robot.post(`/inbox/${id}/assign`, { patientId: await make.patient() })).toMatchObject({
      type: 'abp',
      status: 'unreviewed',
    });
  });
});
