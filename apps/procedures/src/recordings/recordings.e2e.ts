import type { AuditRecord, Page, ProcedureEvent, SupportDocument } from '@beatbox/contracts';
import {
  Clinic,
  edfOf,
  eventually,
  form,
  hasSharedData,
  pdfFile,
  Procedures,
  recordingFor,
  type Response,
  sharedData,
  type TestFile,
  TestStack,
} from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { randomBytes } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { clinic, findingsOf, make, tech, upload } from './uploads.fixtures';

const stack = TestStack.shared;

/** How many files in the store have this content. Other tests add and remove their own meanwhile. */
function copiesOf({ bytes }: TestFile): number {
  return globSync(join(stack.folder, 'files/procedures/*/*')).filter((path) => {
    try {
      return readFileSync(path).equals(bytes);
    } catch {
      return false;
    }
  }).length;
}

/** A zip whose entries are stored as they are. */
function zipOf(files: TestFile[]): TestFile {
  const words = (...values: number[]): Buffer => Buffer.from(new Uint32Array(values).buffer);
  const [entries, directory]: Buffer[][] = [[], []];
  for (const { name, bytes } of files) {
    const fields = Buffer.concat([
      Buffer.from([20, 0]),
      words(0, 0, crc32(bytes), bytes.length, bytes.length, name.length),
    ]);
    const offset = words(Buffer.concat(entries).length);
    directory.push(words(0x02014b50), Buffer.from([20, 0]), fields, Buffer.alloc(10), offset, Buffer.from(name));
    entries.push(words(0x04034b50), fields, Buffer.from(name), Buffer.from(bytes));
  }
  const end = words(
    0x06054b50,
    0,
    files.length * 0x10001,
    Buffer.concat(directory).length,
    Buffer.concat(entries).length,
  );
  return { name: 'card.zip', bytes: Buffer.concat([...entries, ...directory, end, Buffer.alloc(2)]) };
}

describe('a recording', () => {
  it('comes back byte for byte, whole or in ranges, under any name', async () => {
    const extras = ['the "diary".txt', 'Bélanger 心電図.txt', '../../escape.txt'].map((name) => ({
      name,
      bytes: randomBytes(99),
    }));
    const files = [...recordingFor('holter'), ...extras];
    const { id, recording } = (await upload(await make.enrol('holter'), files)).body;
    expect(recording).toMatchObject({ durationSeconds: 30, leads: ['II', 'V1'], synthetic: true });
    const listed = recording?.files ?? [];
    expect(listed.slice(2).map(({ name }) => name)).toEqual(['the "diary".txt', 'Bélanger 心電図.txt', 'escape.txt']);

    const download = (index: number, headers?: Record<string, string>): Promise<Response> =>
      tech.send('GET', `/procedures/${id}/raw-data/${listed[index].id}`, undefined, headers);
    for (const [index, { bytes }] of files.entries()) expect((await download(index)).bytes.equals(bytes)).toBe(true);
    expect((await download(3)).headers.get('content-disposition')).toContain(encodeURIComponent('Bélanger 心電図.txt'));
    const part = await download(1, { range: 'bytes=100-199' });
    expect([part.status, part.bytes.equals(files[1].bytes.subarray(100, 200))]).toEqual([206, true]);
  });

  it('may come as a zip, which is analysed and stays the raw data', async () => {
    const zip = zipOf(recordingFor('holter').map((file) => ({ ...file, name: `card/${file.name}` })));
    const { id, recording } = await make.analyse(await make.upload(await make.enrol('holter'), [zip]));
    expect((await tech.get<Buffer>(`/procedures/${id}/raw-data/${recording?.files[0].id}`)).equals(zip.bytes)).toBe(
      true,
    );
  });

  it('that cannot be read changes nothing and leaves no file', async () => {
    const procedure = await make.enrol('holter');
    const [header, samples] = recordingFor('holter');
    const truncated = { ...samples, bytes: samples.bytes.subarray(0, 9000) };
    const noise = { name: 'holter.edf', bytes: randomBytes(5000) };
    for (const files of [[header, truncated], [header], [noise], [await pdfFile()], [zipOf([header, truncated])]]) {
      expect(await upload(procedure, files)).toMatchObject({ status: 422, body: { code: 'unreadable-file' } });
      expect([...files, truncated].map(copiesOf).filter(Boolean)).toEqual([]);
    }
    expect(await make.read(procedure)).toEqual(procedure);
  });

  it('that is cut off on its way changes nothing and leaves no file', async () => {
    const procedure = await make.enrol('holter');
    const files = recordingFor('holter');
    const whole = new Request(stack.url, { method: 'POST', body: form(files) });
    const cut = new Uint8Array(await whole.arrayBuffer()).subarray(0, -5000);
    const headers = { 'content-type': whole.headers.get('content-type') ?? '' };
    expect((await tech.send('POST', `/procedures/${procedure.id}/recording`, cut, headers)).status).toBe(400);
    expect(copiesOf(files[0])).toBe(0);
    expect(await make.read(procedure)).toEqual(procedure);
  });

  it('whose connection breaks leaves neither the files that had come nor the one that was coming', async () => {
    const procedure = await make.enrol('holter');
    const [whole, half] = ['a.hea', 'a.dat'].map((name) => ({ name, bytes: randomBytes(3000).fill(1, 2900) }));
    const sending = request(`${stack.url}/v1/procedures/${procedure.id}/recording`, {
      method: 'POST',
      headers: { authorization: `Bearer ${tech.token}`, 'content-type': 'multipart/form-data; boundary=part' },
      agent: false,
    }).on('error', () => undefined);
    for (const { name, bytes } of [whole, half]) {
      sending.write(`\r\n--part\r\ncontent-disposition: form-data; name="file"; filename="${name}"\r\n\r\n`);
      sending.write(bytes);
    }
    await eventually(() => expect([whole, half].map(copiesOf)).toEqual([1, 1]));
    sending.destroy();
    await eventually(() => expect([whole, half].map(copiesOf)).toEqual([0, 0]));
    expect(await make.read(procedure)).toEqual(procedure);
  });

  it('that is sent again with its Idempotency-Key is stored once', async () => {
    const [{ id }, files] = [await make.enrol('holter'), recordingFor('holter')];
    const send = () =>
      tech.send('POST', `/procedures/${id}/recording`, form([zipOf(files)]), { 'idempotency-key': id });
    expect((await send()).body).toEqual((await send()).body);
    expect([zipOf(files), files[1]].map(copiesOf)).toEqual([1, 1]);
  });

  it('that is replaced stays in the store', async () => {
    const files = recordingFor('holter');
    const first = await make.upload(await make.enrol('holter'), files);
    expect((await make.upload(first)).recording?.files).not.toEqual(first.recording?.files);
    expect(copiesOf(files[1])).toBe(1);
  });

  it('of a resting ECG is measured at once, and may be a PDF from the cart', async () => {
    expect(await findingsOf(await make.at('ecg', 'unreviewed'))).toMatchObject({
      measured: { heartRate: expect.closeTo(68, -1) },
    });
    expect(await findingsOf(await make.upload(await make.enrol('ecg'), [await pdfFile()]))).toMatchObject({
      type: 'ecg',
      measured: null,
    });
  });

  it('of blood pressure takes the order of its dates and the times of the diary', async () => {
    const procedure = await make.enrol('abp');
    const text = 'Date,Time,Systolic,Diastolic\n03/04/2025,14:00,110,70\n03/04/2025,23:00,130,80\n';
    const files = [{ name: 'abp.csv', bytes: Buffer.from(text) }];
    expect(await upload(procedure, files)).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining('dateOrder') },
    });
    expect((await upload(procedure, files, { dateOrder: 'dmy', sleepTime: '09:00' })).status).toBe(400);
    await upload(procedure, files, { dateOrder: 'dmy', sleepTime: '09:00', wakeTime: '16:00' });
    expect(await findingsOf(procedure)).toMatchObject({
      ...{ nightFrom: 'diary', valid: false },
      readings: [{ at: '2025-04-03T03:00:00.000Z', night: true }, { night: false }],
    });
  });
});

describe('the wrong-patient guard', () => {
  const refused = (words: string): Record<string, unknown> => ({
    status: 409,
    body: { code: 'wrong-patient', detail: expect.stringContaining(words) },
  });

  it("refuses another patient's samples however they are packed, until an audited override", async () => {
    const files = recordingFor('holter');
    const [rightful, other] = await Promise.all([make.enrol('holter'), make.enrol('holter')]);
    await make.upload(await make.upload(rightful, files), files);
    const zip = zipOf([{ name: 'viewer.exe', bytes: randomBytes(200_000) }, ...files]);
    expect(await upload(other, [zip])).toMatchObject(refused('another patient'));
    expect([copiesOf(zip), copiesOf(files[1])]).toEqual([0, 2]);

    const overrideReason = 'The first upload was the mistake.';
    expect(await upload(other, files, { overrideReason })).toMatchObject({ status: 200 });
    const { items } = await tech.get<Page<ProcedureEvent>>(`/procedures/${other.id}/events`);
    expect(items[1]).toMatchObject({ reason: overrideReason, detail: { overridden: 'same-content' } });
    await eventually(async () => {
      const query = `recordId=${other.id}&action=procedures.recording&outcome=success`;
      const trail = await clinic.superuser.get<Page<AuditRecord>>(`/audit?${query}`);
      expect(trail.items).toMatchObject([{ actor: { id: tech.id }, detail: { overrideReason } }]);
    });
  });

  it('lets one of two simultaneous uploads through, and knows nothing of other tenants', async () => {
    const files = recordingFor('abp');
    await new Procedures(await Clinic.create()).enrol('abp').then((foreign) => make.upload(foreign, files));
    const rivals = await Promise.all([make.enrol('abp'), make.enrol('abp')]);
    const replies = await Promise.all(rivals.map((rival) => upload(rival, files)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  it('compares the patient and the recorder that a file names', async () => {
    const procedure = await make.enrol('holter', {
      patient: { mrn: 'mrn-1' },
      deviceId: await make.device({ serialNumber: 'A17' }),
    });
    expect(await upload(procedure, [edfOf('MRN-2', 'A17')])).toMatchObject(refused('patient id'));
    expect(await upload(procedure, [edfOf('MRN-1', 'B99')])).toMatchObject(refused('serial number'));
    expect((await upload(procedure, [edfOf('MRN-1', 'A17')])).body.recording?.startedAt).toBe(
      '2024-03-26T22:30:00.000Z',
    );
  });
});

describe("the lab's own analysis", () => {
  it('takes findings and a readable PDF, which replace those before', async () => {
    const procedure = await make.at('holter', 'data-received');
    const findings = { summary: 'Sinus rhythm.', beatCount: 101_000 };
    const submit = (file: TestFile, given: string = JSON.stringify(findings)): Promise<Response> =>
      tech.send('POST', `/procedures/${procedure.id}/analysis`, form([file], { findings: given }));
    const [first, second] = await Promise.all([pdfFile(), pdfFile()]);
    expect((await submit({ name: 'own.pdf', bytes: Buffer.from('%PDF-1.7 and no more') })).status).toBe(422);
    expect((await submit(first, '{')).status).toBe(400);
    await submit(first, JSON.stringify({ summary: 'A first try.' }));
    await submit(second);
    expect(await findingsOf(procedure)).toEqual({ type: 'supplied', ...findings });
    expect([copiesOf(first), copiesOf(second)]).toEqual([0, 1]);
  });
});

describe('a support document', () => {
  it('is told by its content, comes back as it was, and leaves the store when it is deleted', async () => {
    const path = `/procedures/${(await make.enrol('ecg')).id}/documents`;
    const diary = await pdfFile(undefined, 'journal d’été 日記.png');
    const { id } = await tech.post<SupportDocument>(path, form([diary], { kind: 'patient-diary' }));
    expect(await tech.get(path)).toMatchObject({
      items: [{ id, name: diary.name, kind: 'patient-diary', contentType: 'application/pdf' }],
    });
    expect((await tech.get<Buffer>(`${path}/${id}`)).equals(diary.bytes)).toBe(true);
    expect((await tech.send('GET', `/procedures/${(await make.enrol('ecg')).id}/documents/${id}`)).status).toBe(404);

    await tech.delete(`${path}/${id}`);
    expect([(await tech.send('GET', `${path}/${id}`)).status, copiesOf(diary)]).toEqual([404, 0]);
  });

  it('is refused if it is anything else, or over 25 MB', async () => {
    const path = `/procedures/${(await make.enrol('ecg')).id}/documents`;
    const page = { name: 'referral.pdf', bytes: Buffer.from('<html>Not a PDF</html>') };
    expect((await tech.send('POST', path, form([page]))).status).toBe(422);
    expect(
      (await tech.send('POST', path, form([{ name: 'big.pdf', bytes: Buffer.alloc(25 * 2 ** 20 + 1, '%PDF-') }])))
        .status,
    ).toBe(413);
    expect([await tech.get(path), copiesOf(page)]).toEqual([{ items: [], nextCursor: null }, 0]);
  });
});

(hasSharedData ? describe : describe.skip)('the four HYPNOS studies', () => {
  it('give the published dipping values', async () => {
    const classes: Record<string, string> = { reverse: 'riser', extreme: 'extreme-dipper' };
    const dip = (ratio: string, name: string): object => ({
      ratio: expect.closeTo(Number(ratio), 3),
      class: classes[name] ?? name,
    });
    const published = parse<Record<string, string>>(readFileSync(sharedData('abp/hypnos_expected.csv')), {
      columns: true,
    });
    expect(published).toHaveLength(4);
    for (const study of published) {
      const name = `hypnos_${study['ID']}_${study['VISIT']}.csv`;
      const procedure = await make.upload(await make.enrol('abp'), [
        { name, bytes: readFileSync(sharedData('abp', name)) },
      ]);
      expect(await findingsOf(procedure)).toMatchObject({
        day: { readings: Number(study['n_awake']) },
        night: { readings: Number(study['n_asleep']) },
        dipping: {
          systolic: dip(study['dip_sys'], study['class_sys']),
          diastolic: dip(study['dip_dias'], study['class_dias']),
        },
      });
    }
  });
});
