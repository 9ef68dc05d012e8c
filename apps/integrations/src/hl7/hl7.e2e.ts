import type { AuditRecord, Page, Procedure, ReportPage } from '@beatbox/contracts';
import {
  Clinic,
  eventually,
  type Person,
  procedureEvents,
  Procedures,
  publishEvents,
  TestStack,
} from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { Hl7Message } from '@medplum/core';
import { Hl7Connection } from '@medplum/hl7';
import { DateTime } from 'luxon';
import { spawnSync } from 'node:child_process';
import { createServer, type Server, type Socket } from 'node:net';
import tls from 'node:tls';
import { DELIVERED, destinationAt, listening, observations, read, Receiver } from './receiver.fixtures';

const stack = TestStack.shared;
let clinic: Clinic, other: Clinic, procedures: Procedures, admin: Person;

beforeAll(async () => {
  [clinic, other] = await Promise.all([Clinic.create(), Clinic.create()]);
  procedures = new Procedures(clinic);
  admin = await clinic.as('organisation-admin');
});

const connectTo = (server: Server, fields: object = {}, by: Person = admin) =>
  destinationAt(server, by, { unitId: clinic.lab.id, ...fields });

async function revise({ id }: Procedure, text: string): Promise<Procedure> {
  const reopened = await (
    await clinic.as('doctor')
  ).post<Procedure>(`/procedures/${id}/revise`, { reason: 'Misread.' });
  return procedures.confirm(await procedures.conclude(reopened, text));
}

describe('an HL7 destination', () => {
  it('gets a signed report with its text, figures and PDF, and then its corrections, and nothing of another tenant', async () => {
    const [receiver, foreign] = [new Receiver(), new Receiver()];
    const { logged, log, path } = await connectTo(await receiver.listen(), {
      receivingApplication: 'EMR',
      assigningAuthority: 'RMH',
    });
    const stranger = await other.as('billing-entity-admin');
    const theirs = await connectTo(await foreign.listen(), { unitId: other.billingEntity.id }, stranger);

    const patient = { mrn: 'A^1~2', lastName: "O'Brien|Nguyễn & Co", firstName: 'Zoë\\李' };
    const conclusion = 'Rate 60~70 | QT^c \\F\\ & more';
    const draft = await procedures.at('ecg', 'unreviewed', { patient });
    const signed = await procedures.confirm(await procedures.conclude(draft, conclusion));
    await logged([{ ...DELIVERED, kind: 'hl7', attempts: [{ result: 'ACK AA' }] }]);

    const [first] = receiver.got;
    const expected = {
      'MSH.5': 'EMR',
      'MSH.9.1': 'ORU',
      'MSH.9.2': 'R01',
      'MSH.12': '2.5.1',
      'PID.3.1': patient.mrn,
      'PID.3.4.1': 'RMH',
      'PID.5.1': patient.lastName,
      'PID.5.2': patient.firstName,
      'PID.7': '19600517',
      'PID.8': 'F',
      'OBR.3.1': signed.id,
      'OBR.4.1': '11524-6',
      'OBR.25': 'F',
      'OBX.5': conclusion,
    };
    expect(Object.fromEntries(Object.keys(expected).map((at) => [at, read(first, at)]))).toEqual(expected);
    const uploadedAt = DateTime.fromISO(signed.recording!.uploadedAt, { zone: clinic.lab.timeZone });
    expect(read(first, 'OBR.7')).toBe(uploadedAt.toFormat('yyyyMMddHHmmssZZZ'));
    expect(first.toString()).toMatch('The time given is that of its upload.');
    expect(read(first, 'OBR.22')).toMatch(/^\d{14}\+1[01]00$/);
    const { findings } = await admin.get<ReportPage>(`/procedures/${signed.id}/report`);
    expect(findings).toMatchObject({ measured: { qtMs: Number(observations(first)['8634-8'].toString()) } });
    const pdfOf = (message: Hl7Message) => Buffer.from(observations(message)['pdf'].getComponent(5), 'base64');
    expect(pdfOf(first).equals(await admin.get<Buffer>(`/procedures/${signed.id}/report.pdf`))).toBe(true);

    await revise(signed, 'Long QT.\nOBX|9|ST|forged');
    await admin.patch(`/patients/${signed.patientId}`, { lastName: 'Brien', reason: 'Misspelt.' });
    await logged([DELIVERED, DELIVERED, DELIVERED]);
    const [, revised, reissued] = receiver.got;
    expect(receiver.got.map((message) => read(message, 'OBR.25') + read(message, 'OBX.11'))).toEqual([
      'FF',
      'CC',
      'CC',
    ]);
    expect(observations(revised)['conclusion'].toString()).toBe('Long QT.\\.br\\OBX\\F\\9\\F\\ST\\F\\forged');
    expect(revised.toString()).toMatch('Version 2 replaces all earlier versions. Misread.');
    expect(pdfOf(revised).equals(await admin.get<Buffer>(`/procedures/${signed.id}/report.pdf?version=2`))).toBe(true);
    expect(read(reissued, 'PID.5.1')).toBe('Brien');

    await admin.post(`/deliveries/${(await log())[0].id}/replay`);
    await logged([{ status: 'failed' }, DELIVERED, DELIVERED]);
    expect(receiver.got).toHaveLength(3);
    await eventually(async () => {
      const sends = await admin.get<Page<AuditRecord>>('/audit?action=integrations.send-hl7-result');
      expect(sends.items).toMatchObject(Array(3).fill({ recordIds: [signed.id], patientIds: [signed.patientId] }));
    });

    const own = await new Procedures(other).at('abp', 'finalised');
    await theirs.logged([DELIVERED]);
    expect(foreign.got.map((message) => read(message, 'OBR.3.1'))).toEqual([own.id]);
    const replies = await Promise.all([
      stranger.send('POST', '/hl7-destinations', { unitId: clinic.lab.id, host: 'localhost', port: 2575 }),
      stranger.send('GET', path),
      stranger.send('PATCH', path, { enabled: false }),
      stranger.send('DELETE', path),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
    expect(await stranger.get('/hl7-destinations')).toEqual({ items: [theirs.destination], nextCursor: null });
    await admin.delete(path);
  });

  it('is tried until it accepts that very message, and a correction does not wait behind a refusal', async () => {
    const receiver = new Receiver();
    const answering = (fields: string) => () => Hl7Message.parse(`MSH|^~\\&|EMR\rMSA|${fields}`);
    receiver.answer = answering('AA|another');
    const { destination, logged, lastResult, log, path } = await connectTo(await receiver.listen(), {
      includePdf: false,
    });
    const tryNow = () => admin.patch(path, {});
    const signed = await procedures.at('abp', 'finalised');
    await lastResult('ACK AA for another message');

    await stack.query('update integrations.deliveries set failures = 1000 where destination_id = $1', [destination.id]);
    receiver.answer = answering('AE||Pat Example is unknown\rERR|||204^Pat Example');
    await tryNow();
    await lastResult('ACK AE, error 204');
    expect(await log()).toMatchObject([{ status: 'pending', nextAttemptAt: expect.any(String) }]);
    expect(JSON.stringify(await log())).not.toMatch('Example');
    expect(new Set(receiver.got.map((message) => read(message, 'MSH.10'))).size).toBe(1);
    expect(Object.keys(observations(receiver.got[0]))).toEqual(expect.arrayContaining(['96608-5', 'night-systolic']));
    expect(observations(receiver.got[0])).not.toHaveProperty('pdf');

    receiver.answer = (message) => message.buildAck({ ackCode: read(message, 'OBR.25') === 'C' ? 'AA' : 'AR' });
    await revise(signed, 'Raised at night.');
    await logged([{}, {}]);
    await tryNow();
    await logged([{ status: 'failed' }, DELIVERED]);
    await admin.delete(path);
  });

  it('gets no replay of a version whose correction the log has forgotten', async () => {
    const receiver = new Receiver();
    const { logged, log, path } = await connectTo(await receiver.listen(), { includePdf: false });
    await revise(await procedures.at('abp', 'finalised'), 'Raised at night.');
    await logged([DELIVERED, DELIVERED]);
    const [first, correction] = await log();
    // Each replay keeps a delivery for 30 days more, so it can outlast a later one.
    await stack.query('delete from integrations.deliveries where id = $1', [correction.id]);

    await admin.post(`/deliveries/${first.id}/replay`);
    await logged([{ attempts: [{}, {}] }]);
    expect(receiver.got.map((message) => read(message, 'OBR.25'))).toEqual(['F', 'C']);
    await admin.delete(path);
  });

  it('gets a reissue that comes over an hour late, after a later event has told of its version', async () => {
    const signed = await procedures.at('abp', 'finalised');
    const { id: procedureId, patientId } = signed;
    await admin.patch(`/patients/${patientId}`, { lastName: 'Sample', reason: 'Misspelt.' });
    const { version } = await procedures.until(signed, ({ reportVersion }) => reportVersion === 2);
    const oneRow = (query: string, values: unknown[]) =>
      eventually(async () => expect(await stack.query(query, values)).toHaveLength(1));
    // Its events are forgotten, and told again in another order.
    await oneRow('delete from integrations.published where procedure_id = $1 and sequence = $2 returning 1', [
      procedureId,
      version,
    ]);
    const receiver = new Receiver();
    const { logged, path } = await connectTo(await receiver.listen(), { includePdf: false });
    const [first, late, third] = procedureEvents(
      clinic.lab,
      { procedureId, patientId, type: 'abp', action: 'confirm', status: 'finalised', reportVersion: 1 },
      { action: 'reissue', reportVersion: 2 },
      { action: 'revise', status: 'reviewed' },
    );
    await publishEvents(stack, [first]);
    await logged([DELIVERED]);
    await publishEvents(stack, [third]);
    await oneRow(
      `update integrations.held_changes set held_at = now() - interval '2 hours' where fact_id = $1 returning 1`,
      [third.id],
    );
    await oneRow('select from integrations.published where procedure_id = $1 and sequence = 3', [procedureId]);
    await publishEvents(stack, [late]);
    await logged([DELIVERED, DELIVERED]);
    expect(receiver.got.map((message) => `${read(message, 'OBR.25')} ${read(message, 'PID.5.1')}`)).toEqual([
      'F Example',
      'C Sample',
    ]);
    await admin.delete(path);
  });

  it('logs an answer that is no acknowledgement, and takes one that comes in pieces', async () => {
    let respond = (socket: Socket, _controlId: string): unknown => socket.end();
    const server = createServer((socket) =>
      socket.on('error', () => undefined).once('data', (data) => respond(socket, data.toString().split('|')[9])),
    );
    const { logged, lastResult, path } = await connectTo(await listening(server), { includePdf: false });
    await procedures.at('abp', 'finalised');
    await lastResult('closed with no acknowledgement');
    for (const [answer, result] of [
      ['\x0bOK\x1c\r', 'not an HL7 acknowledgement'],
      ['x'.repeat(100_000), 'over 65536 bytes'],
    ]) {
      respond = (socket) => socket.write(answer);
      await admin.patch(path, {});
      await lastResult(result);
    }
    respond = (socket, controlId) =>
      socket.write('\x0bMSH|^~\\&|EMR\rMSA|C', () => setTimeout(() => socket.write(`A|${controlId}\r\x1c\r`), 20));
    await admin.patch(path, {});
    await logged([DELIVERED]);
    await admin.delete(path);
  });

  const request =
    '-x509 -newkey rsa:2048 -nodes -keyout - -days 2 -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  const pem = spawnSync('openssl', ['req', ...request.split(' ')], { encoding: 'utf8' }).stdout;

  (pem ? it : it.skip)('gets nothing over TLS until its certificate is trusted', async () => {
    const receiver = new Receiver();
    const server = tls.createServer({ key: pem, cert: pem }, (socket) => receiver.serve(new Hl7Connection(socket)));
    const { logged, lastResult, path } = await connectTo(await listening(server), { tls: undefined });
    await procedures.at('holter', 'finalised');
    await lastResult('SELF_SIGNED_CERT');
    expect(receiver.got).toEqual([]);
    expect((await admin.send('PATCH', path, { caCertificate: pem })).status).toBe(400);
    await admin.patch(path, { caCertificate: pem.slice(pem.indexOf('-----BEGIN CERTIFICATE')) });
    await logged([DELIVERED]);
    expect(read(receiver.got[0], 'OBR.4.1')).toBe('18754-2');
    await admin.delete(path);
  });

  it('gives no report of a type that it used to take to someone who may not open it', async () => {
    const receiver = new Receiver();
    const { logged, log, path } = await connectTo(await receiver.listen(), { includePdf: false, enabled: false });
    const [limited, permission] = [await clinic.hire('organisation-admin'), 'view-reporting-abp:reportpage'];
    await clinic.superuser.put(`/users/${limited.id}/permissions/${permission}/${clinic.lab.id}`, { effect: 'deny' });
    await procedures.at('abp', 'finalised');
    await logged([{ status: 'pending' }]);

    const [narrowed, refusal] = [
      { procedureTypes: ['ecg'], enabled: true },
      { status: 403, permission },
    ];
    expect((await limited.send('PATCH', path, narrowed)).body).toMatchObject(refusal);
    await admin.patch(path, narrowed);
    await logged([DELIVERED]);
    await limited.patch(path, { description: 'Now for ECGs alone' });
    expect((await limited.send('POST', `/deliveries/${(await log())[0].id}/replay`)).body).toMatchObject(refusal);
    await admin.delete(path);
  });

  it('needs a bare host, and the right to download the reports that it will get', async () => {
    const fields = { unitId: clinic.organisation.id, host: 'localhost', port: 2575, enabled: false };
    for (const host of ['mllp://localhost', 'localhost:2575', '']) {
      const { body } = await admin.send('POST', '/hl7-destinations', { ...fields, host });
      expect(body).toMatchObject({ status: 400, errors: [{ field: 'host' }] });
    }
    const [limited, permission] = [await clinic.hire('organisation-admin'), 'download-report:procedure'];
    await clinic.superuser.put(`/users/${limited.id}/permissions/${permission}/${clinic.lab.id}`, { effect: 'deny' });
    expect((await limited.send('POST', '/hl7-destinations', fields)).body).toMatchObject({ status: 403, permission });
  });
});
