import type { Page, PlacedOrder, Procedure } from '@beatbox/contracts';
import { Clinic, type Person, Procedures, unique } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import type { Bundle, DiagnosticReport, ServiceRequest } from '@medplum/fhirtypes';

let clinic: Clinic, make: Procedures, robot: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  robot = await clinic.as('web-upload');
});

const place = async (fields: object = {}) =>
  robot.post<PlacedOrder>('/orders', { patientId: await make.patient(), type: 'ecg', ...fields });
const read = ({ id }: PlacedOrder) => robot.get<PlacedOrder>(`/orders/${id}`);
const enrol = ({ id }: PlacedOrder) => robot.post<Procedure>(`/orders/${id}/enrol`);
const listed = async (query: string, by = robot) =>
  (await by.get<Page<PlacedOrder>>(`/orders?${query}`)).items.map(({ id }) => id);

describe('an order', () => {
  it('is enrolled once, with its details, and follows its procedure and a repeat of it', async () => {
    const order = await place({ placerNumber: 'P1', urgent: true, indications: 'Syncope' });
    expect(order).toMatchObject({ status: 'open', accessionNumber: expect.stringMatching(/^BB\d{12}$/) });
    const replies = await Promise.all([1, 2].map(() => robot.send<Procedure>('POST', `/orders/${order.id}/enrol`)));
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 409]);
    const first = replies.find(({ status }) => status === 201)!.body;
    expect(first).toMatchObject({ urgent: true, indications: 'Syncope', order: { id: order.id, placerNumber: 'P1' } });
    expect((await robot.send('POST', `/orders/${order.id}/cancel`)).status).toBe(409);
    expect(await read(order)).toMatchObject({ status: 'enrolled', procedureId: first.id });

    await make.act(first, 'reject', { reason: 'Did not attend.' });
    expect((await read(order)).status).toBe('open');
    const second = await make.upload(await enrol(order));
    expect(await read(order)).toMatchObject({ status: 'recorded', procedureId: second.id });
    await make.act(second, 'repeat', { reason: 'Noise.' });
    const repeat = await make.enrol('ecg', { patientId: order.patientId, repeatOf: second.id });
    expect(repeat.order).toEqual(first.order);
    expect(await read(order)).toMatchObject({ status: 'enrolled', procedureId: repeat.id });
  });

  it('is changed and cancelled while open, is found by number or name, and takes no number twice', async () => {
    const patientId = await make.patient({ lastName: 'Quillfeather' });
    const order = await place({ patientId, placerNumber: 'P2', accessionNumber: 'a2' });
    for (const twin of [{ placerNumber: 'P2' }, { accessionNumber: 'A2' }])
      expect((await robot.send('POST', '/orders', { patientId, type: 'ecg', ...twin })).status).toBe(409);
    for (const query of ['q=quillf', 'q=P2', 'accessionNumber=A2', `patientId=${patientId}`])
      expect(await listed(query)).toEqual([order.id]);
    expect(await robot.patch(`/orders/${order.id}`, { type: 'abp', reason: 'White coat' })).toMatchObject({
      type: 'abp',
      reason: 'White coat',
    });
    await robot.post(`/orders/${order.id}/cancel`);
    expect(await listed(`patientId=${patientId}&status=open,enrolled`)).toEqual([]);
    expect((await robot.send('POST', `/orders/${order.id}/enrol`)).status).toBe(409);
  });

  it("takes its type from the lab's test codes", async () => {
    const [patientId, path] = [await make.patient(), `/labs/${clinic.lab.id}/test-codes`];
    const send = (code: string) => robot.send<PlacedOrder>('POST', '/orders', { patientId, codes: [{ code }] });
    const table = { codes: [{ code: 'HOLT', type: 'holter' }] };
    expect((await (await clinic.as('lab-admin')).send('PUT', path, table)).status).toBe(403);
    expect((await send('holt')).status).toBe(400);
    await clinic.superuser.put(path, table);
    expect([(await send('holt')).body.type, (await send('11524-6')).body.type]).toEqual(['holter', 'ecg']);
  });

  it('is seen by a Viewer, who can do nothing to it, and not from another lab', async () => {
    const [order, viewer] = await Promise.all([place(), clinic.as('viewer')]);
    const stranger = await clinic.hire({ role: 'doctor', unitId: (await clinic.addLab()).id });
    expect(await listed('', viewer)).toContain(order.id);
    expect(await listed('', stranger)).toEqual([]);
    for (const action of ['enrol', 'cancel'])
      for (const [by, status] of [
        [viewer, 403],
        [stranger, 404],
      ] as const)
        expect((await by.send('POST', `/orders/${order.id}/${action}`)).status).toBe(status);
    expect(await read(order)).toEqual(order);
  });

  it('that is enrolled while its patient is merged takes its study back when that is undone', async () => {
    const [order, survivorId] = await Promise.all([place(), make.patient()]);
    const join = { duplicateId: order.patientId, reason: 'Taken for one person.' };
    await clinic.superuser.post(`/patients/${survivorId}/merge`, join);
    const procedure = await enrol(order);
    expect(procedure.patientId).toBe(survivorId);
    await clinic.superuser.post(`/patients/${survivorId}/unmerge`, join);
    const undone = await make.until(procedure, ({ patientId }) => patientId !== survivorId);
    expect(undone.patientId).toBe(order.patientId);
  });

  it('is one ServiceRequest from its placing to its result, which quotes its numbers', async () => {
    const [patientId, value] = [await make.patient(), unique('P')];
    const request = {
      ...{ resourceType: 'ServiceRequest', status: 'active', intent: 'order', priority: 'stat' },
      subject: { reference: `Patient/${patientId}` },
      code: { coding: [{ system: 'http://loinc.org', code: '11524-6' }] },
      identifier: [{ system: 'https://hospital.example/orders', value }],
    };
    const made = await robot.send<ServiceRequest>('POST', '/fhir/ServiceRequest', request, {
      'content-type': 'application/fhir+json',
    });
    const reference = `ServiceRequest/${made.body.id}`;
    expect([made.status, made.headers.get('location')]).toEqual([201, `/v1/fhir/${reference}`]);
    const order = await read(made.body as never);
    expect(order).toMatchObject({ type: 'ecg', urgent: true, placerNumber: value });

    const signed = await make.confirm(await make.conclude(await make.upload(await enrol(order))));
    const found = async <Resource>(query: string) =>
      (await robot.get<Bundle>(`/fhir/${query}`)).entry?.map(({ resource }) => resource as Resource);
    const numbers = expect.arrayContaining([
      expect.objectContaining({ system: 'https://hospital.example/orders', value }),
      expect.objectContaining({ value: order.accessionNumber }),
    ]);
    expect(await found(`ServiceRequest?patient=${patientId}`)).toMatchObject([
      { id: order.id, status: 'completed', identifier: numbers },
    ]);
    expect(await found<DiagnosticReport>(`DiagnosticReport?based-on=${reference}`)).toMatchObject([
      { id: signed.id, basedOn: [{ reference }], identifier: numbers },
    ]);
  });
});
