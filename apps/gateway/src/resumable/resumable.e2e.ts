import { type Procedure, RESUMABLE_LIMITS } from '@beatbox/contracts';
import {
  Api,
  Clinic,
  eventually,
  type Person,
  Procedures,
  recordingFor,
  SecondGateway,
  type TestFile,
  TestStack,
} from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { createHash, randomBytes } from 'node:crypto';
import { globSync, statSync, utimesSync } from 'node:fs';
import { request } from 'node:http';
import { basename } from 'node:path';
import { Upload, type UploadOptions } from 'tus-js-client';

const stack = TestStack.shared;
const TUS = { 'tus-resumable': '1.0.0' };
const BYTES = { ...TUS, 'content-type': 'application/offset+octet-stream' };

let clinic: Clinic, procedures: Procedures, staff: Person, second: SecondGateway, abandoned: string;

/** An upload's path, under /v1. */
async function start({ id }: Procedure, name: string, length: number, by: Api = staff): Promise<string> {
  const reply = await create(id, { 'upload-length': String(length), 'upload-metadata': named(name) }, by);
  expect(reply.status).toBe(201);
  return reply.headers.get('location')!.slice('/v1'.length);
}

const named = (name: string) => `filename ${Buffer.from(name).toString('base64')}`;
const create = (id: string, headers: object, by: Api = staff) =>
  by.send('POST', `/procedures/${id}/uploads`, undefined, {
    ...TUS,
    'upload-length': '9',
    'upload-metadata': named('a'),
    ...headers,
  });
const append = (path: string, offset: number, bytes: Uint8Array, by: Api = staff) =>
  by.send('PATCH', path, bytes, { ...BYTES, 'upload-offset': String(offset) });
const head = (path: string, by: Api = staff) => by.send('HEAD', path, undefined, TUS);
const offsetOf = async (path: string, by?: Api) => Number((await head(path, by)).headers.get('upload-offset'));
const submit = ({ id }: Procedure, paths: string[], fields = {}, headers = {}, by: Api = staff) =>
  by.send<Procedure>(
    'POST',
    `/procedures/${id}/recording/from-uploads`,
    { uploadIds: paths.map((path) => basename(path)), ...fields },
    headers,
  );
const storedFor = (path: string, folder = '*') =>
  globSync(`${stack.environment['BEATBOX_FILES']}/resumable/${folder}/*/${basename(path)}_*`);
const digests = (files: TestFile[]) =>
  files.map(({ name, bytes }) => ({ name, sha256: createHash('sha256').update(bytes).digest('hex') }));

function age(path: string, hours: number): void {
  const then = new Date(Date.now() - hours * 3_600_000);
  for (const file of storedFor(path)) utimesSync(file, then, then);
}

function sendWithTus({ id }: Procedure, { name, bytes }: TestFile, options: UploadOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const upload = new Upload(Buffer.from(bytes), {
      endpoint: `${stack.url}/v1/procedures/${id}/uploads`,
      headers: { authorization: `Bearer ${staff.token}` },
      metadata: { filename: name },
      chunkSize: 10_000,
      retryDelays: null,
      onError: reject,
      onSuccess: () => resolve(new URL(upload.url!).pathname.slice('/v1'.length)),
      ...options,
    });
    upload.start();
  });
}

/** A request whose body is still being sent. */
function openAppend(path: string) {
  const headers = { ...BYTES, 'upload-offset': '0', authorization: `Bearer ${staff.token}` };
  const sending = request(`${stack.url}/v1${path}`, { method: 'PATCH', headers, agent: false });
  const status = new Promise((resolve) =>
    sending.on('response', (reply) => resolve(reply.resume().statusCode)).on('error', resolve),
  );
  return { sending, status };
}

const arrived = (path: string, size: number) =>
  eventually(() => expect(storedFor(path, 'bytes').map((file) => statSync(file).size)).toContain(size));

beforeAll(async () => {
  clinic = await Clinic.create();
  procedures = new Procedures(clinic);
  staff = await clinic.as('collection-staff');
  // A gateway sweeps as it starts.
  abandoned = await start(await procedures.enrol('ecg'), 'left.dat', 10);
  await append(abandoned, 0, Buffer.alloc(5));
  expect(storedFor(abandoned)).toHaveLength(3);
  age(abandoned, 26);
  second = await SecondGateway.start(stack);
});
afterAll(() => second.stop());

describe('a resumable upload', () => {
  it("becomes the procedure's recording byte for byte, once for an Idempotency-Key, and leaves no pieces", async () => {
    const procedure = await procedures.enrol('holter');
    const files = recordingFor('holter');
    const paths = await Promise.all(
      files.map((file, index) => sendWithTus(procedure, file, { overridePatchMethod: index === 0 })),
    );
    const key = { 'idempotency-key': procedure.id };
    const { body } = await submit(procedure, paths, {}, key);
    expect(body).toMatchObject({ status: 'data-received', recording: { files: digests(files) } });
    expect((await submit(procedure, paths, {}, key)).body).toEqual(body);
    expect((await submit(procedure, paths)).status).toBe(404);
    expect(paths.flatMap((path) => storedFor(path))).toEqual([]);
  });

  it('keeps what came before a connection broke, and carries on at another gateway', async () => {
    const procedure = await procedures.enrol('abp');
    const file = { ...recordingFor('abp')[0], name: '血圧 "Zoë".csv' };
    const path = await start(procedure, `../${file.name}`, file.bytes.length);
    const { sending } = openAppend(path);
    sending.write(file.bytes.subarray(0, 700));
    await arrived(path, 700);
    sending.destroy();
    await eventually(async () => expect(await offsetOf(path)).toBe(700));
    expect((await submit(procedure, [path])).body).toMatchObject({ status: 409, code: 'upload-unfinished' });

    const accepted: number[] = [];
    await sendWithTus(procedure, file, {
      uploadUrl: `${second.url}/v1${path}`,
      onChunkComplete: (size) => accepted.push(size),
    });
    expect(accepted).toEqual([file.bytes.length - 700]);
    expect((await submit(procedure, [path])).body.recording).toMatchObject({ files: digests([file]) });
  });

  it('is whole although a request that was given up on stores its bytes late', async () => {
    const procedure = await procedures.enrol('abp');
    const [file] = recordingFor('abp');
    const path = await start(procedure, file.name, file.bytes.length);
    const { sending, status } = openAppend(path);
    sending.write(file.bytes.subarray(0, 700));
    await arrived(path, 700);
    const elsewhere = new Api(second.url, staff.token);
    await append(path, 0, file.bytes.subarray(0, 300), elsewhere);
    await append(path, 300, file.bytes.subarray(300), elsewhere);
    sending.end();
    expect(await status).toBe(204);
    expect((await submit(procedure, [path])).body.recording).toMatchObject({ files: digests([file]) });
  });

  it('can be submitted again with an override reason, after the wrong-patient guard refused it', async () => {
    const files = recordingFor('ecg');
    await procedures.upload(await procedures.enrol('ecg'), files);
    const procedure = await procedures.enrol('ecg');
    const paths = await Promise.all(files.map((file) => sendWithTus(procedure, file, { chunkSize: Infinity })));
    expect((await submit(procedure, paths)).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('overrideReason'),
    });
    expect((await submit(procedure, paths, { overrideReason: 'The first was the mistake.' })).body.status).toBe(
      'unreviewed',
    );
    expect((await create(procedure.id, {})).body).toMatchObject({ status: 409, currentStatus: 'unreviewed' });
    const replacing = { 'upload-length': '10', 'upload-metadata': 'filename YS5jc3Y=,replaces' };
    expect((await create(procedure.id, replacing)).status).toBe(201);
  });

  it('belongs to one user and one procedure, and needs the permission at every request', async () => {
    const [procedure, another, owner] = await Promise.all([
      procedures.enrol('holter'),
      procedures.enrol('holter'),
      clinic.hire('web-upload'),
    ]);
    const path = await start(procedure, 'a.dat', 0, owner);
    const statuses = async (by: Api, of = procedure) => {
      const at = path.replace(procedure.id, of.id);
      const replies = [
        await head(at, by),
        await append(at, 0, Buffer.alloc(0), by),
        await submit(of, [at], {}, {}, by),
        await by.send('DELETE', at, undefined, TUS),
      ];
      return replies.map(({ status }) => status);
    };
    expect(await statuses(staff)).toEqual([404, 404, 404, 404]);
    expect(await statuses(owner, another)).toEqual([404, 404, 404, 404]);
    await clinic.superuser.put(`/users/${owner.id}/permissions/get-data-holter:procedure/${clinic.lab.id}`, {
      effect: 'deny',
    });
    expect(await statuses(owner)).toEqual([403, 403, 403, 403]);
    expect((await create(procedure.id, {}, owner)).status).toBe(403);
    expect(storedFor(path)).toHaveLength(1);
  });

  it('stores a long request piece by piece, and stops taking it once the upload is cancelled', async () => {
    const megabytes = (count: number) => Buffer.alloc(count * 2 ** 20, randomBytes(64));
    const path = await start(await procedures.enrol('ecg'), 'long.dat', 2 ** 30);
    const { sending, status } = openAppend(path);
    sending.write(megabytes(33));
    await eventually(async () => expect(await offsetOf(path)).toBeGreaterThanOrEqual(32 * 2 ** 20));
    await Upload.terminate(`${stack.url}/v1${path}`, { headers: { authorization: `Bearer ${staff.token}` } });
    sending.write(megabytes(33));
    expect(await status).toBe(404);
    sending.destroy();
    expect(storedFor(path)).toEqual([]);
  });

  it('is gone once it is cancelled or has expired, and is swept once abandoned', async () => {
    const procedure = await procedures.enrol('ecg');
    const [cancelled, expired] = [await start(procedure, 'a', 9), await start(procedure, 'b', 9)];
    await append(cancelled, 0, Buffer.alloc(4));
    expect((await staff.send('DELETE', cancelled, undefined, TUS)).status).toBe(204);
    expect(storedFor(cancelled)).toEqual([]);
    age(expired, 23);
    const expiresAt = Date.parse((await head(expired)).headers.get('upload-expires')!);
    expect(Math.round((expiresAt - Date.now()) / 3_600_000)).toBe(1);
    age(expired, 24.1);
    expect([(await head(cancelled)).status, (await head(expired)).status]).toEqual([404, 404]);
    await eventually(() => expect(storedFor(abandoned)).toEqual([]));
  });

  it.each([
    [{ 'tus-resumable': '0.2.2' }, 412, /Tus-Resumable/],
    [{ 'upload-length': '-1' }, 400, /Upload-Length/],
    [{ 'upload-length': String(2 ** 32 + 1) }, 413, /4294967296 bytes/],
    [{ 'upload-metadata': '' }, 400, /filename/],
    [{ 'upload-metadata': 'filename not base64' }, 400, /base64/],
    [{ 'upload-metadata': named('a\0b') }, 400, /control characters/],
  ])('is not started with %j', async (headers, status, cause) => {
    expect((await create((await procedures.enrol('ecg')).id, headers)).body).toMatchObject({
      status,
      detail: expect.stringMatching(cause),
    });
  });

  it('refuses bytes at the wrong offset, of the wrong type or past its length, and stays as it was', async () => {
    const path = await start(await procedures.enrol('ecg'), 'a', 9);
    expect((await append(path, 1, Buffer.alloc(2))).body).toMatchObject({ status: 409, code: 'wrong-offset' });
    expect((await staff.send('PATCH', path, {}, { ...TUS, 'upload-offset': '0' })).status).toBe(415);
    expect((await append(path, 0, Buffer.alloc(10))).status).toBe(413);
    const { sending, status } = openAppend(path);
    sending.write(Buffer.alloc(5));
    sending.end(Buffer.alloc(5));
    expect(await status).toBe(413);
    expect(storedFor(path)).toHaveLength(1);
  });

  it('is started once for an Idempotency-Key, and only while its caller has room', async () => {
    const [procedure, owner] = await Promise.all([procedures.enrol('ecg'), clinic.hire('web-upload')]);
    const largest = { 'upload-length': String(RESUMABLE_LIMITS.maxBytes) };
    const locations = [];
    for (const key of 'aabcd')
      locations.push(
        (await create(procedure.id, { ...largest, 'idempotency-key': key }, owner)).headers.get('location')!,
      );
    expect(new Set(locations).size).toBe(4);
    expect(locations[1]).toBe(locations[0]);
    expect((await create(procedure.id, {}, owner)).body).toMatchObject({ status: 429, code: 'too-many-uploads' });
    expect((await submit(procedure, locations.slice(3), {}, {}, owner)).status).toBe(413);
  });

  it('is described to anyone', async () => {
    const { headers } = await stack.anonymous.send('OPTIONS', `/procedures/${clinic.lab.id}/uploads`);
    expect(Object.fromEntries(headers)).toMatchObject({
      'tus-version': '1.0.0',
      'tus-extension': 'creation,expiration,termination',
      'tus-max-size': '4294967296',
    });
  });
});
