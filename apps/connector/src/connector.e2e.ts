import type { Schemas } from '@beatbox/client';
import { Clinic, edfFor, eventually, pdfFile, type Person, Procedures } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import type { Hl7Message } from '@medplum/core';
import { Hl7Connection } from '@medplum/hl7';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { hasDcmtk, run, Site } from './connector.fixtures';
import { message, order, pid } from './hl7/messages.fixtures';

const results: Hl7Message[] = [];
const receiver = createServer((socket) => {
  const connection = new Hl7Connection(socket);
  connection.addEventListener(
    'message',
    ({ message: result }) => (results.push(result), connection.send(result.buildAck())),
  );
});
let clinic: Clinic, make: Procedures, site: Site, tech: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  [make, site] = [new Procedures(clinic), new Site(clinic)];
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const { port } = receiver.address() as AddressInfo;
  await clinic.superuser.post('/hl7-destinations', {
    unitId: clinic.lab.id,
    host: '127.0.0.1',
    port,
    tls: false,
    includePdf: false,
  });
  [tech] = await Promise.all([clinic.as('cardiac-tech'), site.start()]);
});
afterAll(async () => {
  receiver.close();
  await site.remove();
});

const list = async <Name extends keyof Schemas>(path: string) =>
  (await tech.get<{ items: Schemas[Name][] }>(path)).items;
const held = () => list<'HeldMessage'>('/held-messages');
const patients = (mrn: string) => list<'Patient'>(`/patients?mrn=${mrn}`);
const orders = (placer: string) => list<'Order'>(`/orders?placerNumber=${placer}`);

async function tell(...messages: string[]): Promise<void> {
  for (const one of messages) expect(await site.send(one)).toBe('AA');
  await site.drained();
}

(hasDcmtk ? describe : describe.skip)('the whole loop (needs dcmtk)', () => {
  it('brings each study once to the right patient, through a kill, an outage and lost answers', async () => {
    const people = { L1: 'Müller^Zoë', L2: "O'Neil^Sam", L3: 'Tanaka^Ren' };
    const [first, second, third] = Object.entries(people).map(([mrn, name]) => order('NW', `P-${mrn}`, pid(mrn, name)));
    await site.dicom('echoscu', '--repeat', '2');
    await expect(run('echoscu', '-aec', 'OTHER', '127.0.0.1', String(site.ports.dicom))).rejects.toThrow(
      'Called AE Title Not Recognized',
    );
    site.link.loseAnswerTo = 'POST /v1/orders ';
    await tell(first, first, second);
    expect(await site.worklist('(0040,0100)[0].ScheduledProcedureStepStartDate=19990101-19991231')).toEqual([]);
    const [one, ...others] = await site.worklist('PatientName=m*');
    expect([one, others]).toEqual([expect.stringContaining('[Müller^Zoë]'), []]);
    const ecg = await site.record(one);
    site.link.loseAnswerTo = 'POST /v1/inbox ';
    await site.dicom('storescu', '-R', ecg);
    await site.drained();
    expect(site.link.loseAnswerTo).toBeUndefined();

    site.link.cut();
    expect(await site.send(third)).toBe('AA');
    await site.kill();
    await site.start();
    const [two] = await site.worklist('PatientID=L2');
    await site.dicom('storescu', '-R', '-xi', await site.record(two), ecg);
    // This cart has no worklist, and its order is still in the spool.
    const pdf = join(site.folder, 'ecg.pdf');
    writeFileSync(pdf, (await pdfFile()).bytes);
    const taken = `AcquisitionDateTime=${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}+0000`;
    await run('pdf2dcm', '+pn', people.L3, '+pi', 'L3', '+pb', '19600517', '-k', taken, pdf, `${pdf}.dcm`);
    await site.dicom('storescu', '-R', `${pdf}.dcm`);
    expect(await site.send(third)).toBe('AA');
    await site.kill();
    await site.start();
    site.link.state = 'up';
    await site.drained();

    expect(await site.worklist()).toEqual([]);
    const studies = await list<'Procedure'>('/procedures?sort=patient');
    expect(studies.map(({ patient, status }) => `${patient.mrn} ${patient.lastName} ${status}`)).toEqual([
      'L1 Müller unreviewed',
      "L2 O'Neil unreviewed",
      'L3 Tanaka unreviewed',
    ]);
    expect(await held()).toEqual([]);
    expect(await list('/inbox')).toEqual([]);
    for (const study of studies) await make.confirm(await make.conclude(study));
    await eventually(() => expect(results).toHaveLength(3));
    const quoted = results.map((result) =>
      [
        ['PID', 3],
        ['ORC', 2],
        ['OBR', 2],
        ['OBR', 18],
      ].map(([name, field]) => result.getSegment(name)!.getComponent(Number(field), 1)),
    );
    const placed = await list<'Order'>('/orders');
    expect(quoted.sort()).toEqual(
      placed.map(({ patient: { mrn }, accessionNumber }) => [mrn, `P-${mrn}`, `P-${mrn}`, accessionNumber]).sort(),
    );
    expect(site.output).not.toMatch(/Müller|Neil|Tanaka/);
    await eventually(async () =>
      expect(await list('/connectors')).toMatchObject([
        {
          spooled: 0,
          account: { id: site.account.id },
          ownership: { owner: { id: clinic.superuser.id }, standing: 'owned' },
        },
      ]),
    );
  }, 300_000);
});

describe("a hospital's messages", () => {
  it("place, change and cancel orders by the lab's codes, and ignore another department's", async () => {
    await clinic.superuser.put(`/labs/${clinic.lab.id}/test-codes`, { codes: [{ code: 'H24', type: 'holter' }] });
    const patient = pid('A1', 'Smith \\T\\ Jones^Al');
    await tell(
      order('NW', 'O1', patient, 'H24'),
      order('XO', 'O1', patient, 'H24', 'S'),
      order('NW', 'O2', pid('A2'), '24725-4^CT Head'),
    );
    expect(await orders('O1')).toMatchObject([
      {
        type: 'holter',
        urgent: true,
        orderingClinician: 'Dr Kim Lee',
        patient: { mrn: 'A1', lastName: 'Smith & Jones' },
      },
    ]);
    expect([await orders('O2'), await patients('A2')]).toEqual([[], []]);
    await tell(
      `${order('XO', 'O1', patient, 'CT')}\rOBR|2|||H24`,
      order('CA', 'O1', patient, 'CT'),
      order('CA', 'O1', 'PID|1||A1^^^OTHER^MR', 'H24'),
    );
    expect(await orders('O1')).toMatchObject([{ status: 'open' }]);
    const doubted = await held();
    expect(doubted.map(({ reason }) => /another (test|patient)/.exec(reason)?.[1])).toEqual(['test', 'patient']);
    for (const { id } of doubted) await tech.patch(`/held-messages/${id}`, { status: 'dismissed' });
    await tell(message('OMG^O19', 'ORC|CA|O1'));
    expect(await orders('O1')).toMatchObject([{ status: 'cancelled' }]);
  });

  it('register, correct and renumber a patient, and a repeat undoes nothing', async () => {
    const registration = message('ADT^A04', `${pid('B1')}|||1 High St^^Perth||${'9'.repeat(50)}`);
    await tell(registration, message('ADT^A08', pid('B1', 'Stone^Ada')), registration);
    expect(await patients('B1')).toMatchObject([{ lastName: 'Stone', address: { city: 'Perth' }, phone: null }]);
    await tell(message('ADT^A47', pid('B2', 'Stone^Ada'), 'MRG|B1^^^GH^MR'));
    expect([await patients('B1'), await patients('B2')]).toMatchObject([[], [{ lastName: 'Stone' }]]);
  });

  it('wait for a person if they merge, or may mean someone else, and go ahead in order once that is put right', async () => {
    const other = pid('C1', 'Marsh^Ada', '19710101');
    await tell(
      message('ADT^A28', pid('C1')),
      message('ADT^A28', pid('C2')),
      message('ADT^A40', pid('C1'), 'MRG|C2^^^GH^MR'),
    );
    await tell(message('ADT^A08', pid('C1', 'Brown^Bob')), order('NW', 'O3', other), order('CA', 'O3', other));
    const [[kept], [retired], waiting] = await Promise.all([patients('C1'), patients('C2'), held()]);
    expect(waiting).toMatchObject([
      { kind: 'merge', patientIds: [retired.id, kept.id] },
      { kind: 'identity' },
      { kind: 'identity' },
      { kind: 'refused' },
    ]);
    expect([kept.lastName, await orders('O3')]).toEqual(['Marsh', []]);

    await tech.patch(`/patients/${kept.id}`, { dateOfBirth: '1971-01-01' });
    expect((await tech.send('PATCH', `/held-messages/${waiting[0].id}`, { status: 'applied' })).status).toBe(403);
    for (const [index, { id }] of waiting.entries())
      await tech.patch(`/held-messages/${id}`, { status: index === 1 ? 'dismissed' : 'retrying' });
    await eventually(async () => expect(await held()).toMatchObject([{ kind: 'merge', status: 'waiting' }]));
    expect(await orders('O3')).toMatchObject([{ status: 'cancelled', patientId: kept.id }]);

    await clinic.superuser.post(`/patients/${kept.id}/merge`, {
      duplicateId: retired.id,
      reason: 'As the hospital did.',
    });
    await tell(message('ADT^A08', pid('C2', 'Marsh^Ada', '19710101')));
    expect(await patients('C2')).toMatchObject([{ id: kept.id, mrn: 'C1' }]);
  });
});

it('files a recording from the watched folder', async () => {
  await tell(order('NW', 'O4', pid('D1')));
  writeFileSync(join(site.watched, 'ecg.edf'), edfFor({ mrn: 'D1' }).bytes);
  await eventually(async () => expect(await orders('O4')).toMatchObject([{ status: 'recorded' }]));
  const { items } = await clinic.superuser.get<{ items: object[] }>(
    `/procedures/${(await orders('O4'))[0].procedureId}/events`,
  );
  expect(items).toMatchObject(['create', 'recording'].map((action) => ({ action, actor: { id: site.account.id } })));
  expect(readdirSync(site.watched)).toEqual(['sent']);
});
