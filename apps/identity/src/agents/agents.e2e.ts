import {
  Clinic,
  connectAs,
  eventually,
  outcomeOf,
  procedureEvents,
  Procedures,
  publishEvents,
  TestStack,
  unique,
} from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const stack = TestStack.shared;
const received: string[] = [];
const receiver = createServer((request, response) => {
  received.push(String(request.url));
  request.resume().on('end', () => response.end());
});
let clinic, chief, port;

beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  ({ port } = receiver.address() as AddressInfo);
  clinic = await Clinic.create();
  chief = await clinic.as('billing-entity-admin');
});
afterAll(() => void receiver.close().closeAllConnections());

const askForToken = ({ clientId, clientSecret }) =>
  stack.anonymous.send(
    'POST',
    '/auth/token',
    `grant_type=client_credentials&client_id=${clientId}&client_secret=${clientSecret}`,
    {
      'content-type': 'application/x-www-form-urlencoded',
    },
  );
const connect = (credentials) => connectAs(stack, credentials);
const makeAccount = (by, role = 'viewer', unitId = clinic.lab.id) =>
  by.post('/service-accounts', { name: unique('Robot'), unitId, roles: [{ role, unitId }] });
const makeWebhook = (by, lab) => by.post('/webhooks', { unitId: lab.id, url: `http://127.0.0.1:${port}/${lab.id}` });
const deny = ({ id }, permission, unit = clinic.lab) =>
  clinic.superuser.put(`/users/${id}/permissions/${permission}/${unit.id}`, { effect: 'deny' });
const ownershipOf = async ({ id }) => (await chief.get(`/agents/${id}`)).ownership;
const mailsOf = ({ id }) => stack.mailbox.to(chief.email).filter((mail) => mail.replaceAll('=\r\n', '').includes(id));
const inAnHour = (hours = 1) => new Date(Date.now() + hours * 3_600_000).toISOString();
const hireUntil = (expiresAt) => clinic.hire({ role: 'organisation-admin', unitId: clinic.organisation.id, expiresAt });
const setTerm = ({ id }, expiresAt) =>
  chief.put(`/users/${id}/roles/organisation-admin/${clinic.organisation.id}`, { expiresAt });

describe('a service account', () => {
  it('does not read a study that its maker is denied, nor does one that it makes', async () => {
    const [maker, study] = await Promise.all([
      clinic.hire('billing-entity-admin'),
      new Procedures(clinic).enrol('ecg'),
    ]);
    const read = `GET /procedures/${study.id}`;
    const earlier = await makeAccount(chief);
    await deny(maker, 'view-ecg:procedure', clinic.facility);
    const account = await makeAccount(maker, 'organisation-admin', clinic.organisation.id);
    const client = await connect(account);
    expect(account.overrides).toMatchObject([{ permission: 'view-ecg:procedure', effect: 'deny' }]);
    expect(await outcomeOf(client, read)).toBe('404 not-found');
    expect(await outcomeOf(await connect(await makeAccount(client)), read)).toBe('404 not-found');

    for (const way of [`service-accounts/${earlier.id}/rotate`, `agents/${earlier.id}/adopt`])
      expect(await outcomeOf(maker, `POST /${way}`)).toBe('403 missing-permission');
    expect(await outcomeOf(await connect(earlier), read)).toBe('200');

    // The maker still has the secret after an adoption, and not after a rotation.
    await chief.post(`/agents/${account.id}/adopt`);
    expect(await outcomeOf(client, read)).toBe('404 not-found');
    expect(await outcomeOf(await connect(await chief.post(`/service-accounts/${account.id}/rotate`)), read)).toBe(
      '200',
    );
  });

  it("can't change its maker's rights, directly, by invitation, through another, or once it is adopted", async () => {
    const [maker, colleague] = await Promise.all([clinic.hire('organisation-admin'), clinic.hire('viewer')]);
    const account = await makeAccount(maker, 'lab-admin');
    const client = await connect(account);
    const appoint = ({ id }) => `PUT /users/${id}/roles/doctor/${clinic.lab.id}`;
    const invitation = {
      email: maker.email,
      firstName: 'A',
      lastName: 'B',
      roles: [{ role: 'doctor', unitId: clinic.lab.id }],
    };
    await chief.put(`/users/${maker.id}/roles/viewer/${clinic.lab.id}`);
    expect(await outcomeOf(client, appoint(maker))).toBe('403 own-account');
    expect(await outcomeOf(client, 'POST /users', invitation)).toBe('403 own-account');
    expect(await outcomeOf(client, `PATCH /users/${maker.id}`, { providerNumber: '1' })).toBe('403 own-account');
    await chief.post(`/agents/${account.id}/adopt`);
    expect(await outcomeOf(client, appoint(maker))).toBe('403 own-account');
    expect(await outcomeOf(client, appoint(colleague))).toBe('200');
    expect((await maker.get('/me')).roles.map(({ role }) => role)).not.toContain('doctor');

    const parent = await connect(await makeAccount(chief, 'organisation-admin', clinic.organisation.id));
    await clinic.superuser.put(`/users/${chief.id}/roles/viewer/${clinic.lab.id}`);
    expect(await outcomeOf(await connect(await makeAccount(parent, 'lab-admin')), appoint(chief))).toBe(
      '403 own-account',
    );
  });
});

describe('what an admin set up', () => {
  it('keeps working when they leave, while the other admins are told to adopt it', async () => {
    const [maker, lab] = await Promise.all([clinic.hire('organisation-admin'), clinic.addLab()]);
    const made = [await makeAccount(maker), await makeWebhook(maker, lab)];
    const theirs = {
      madeBy: { id: maker.id },
      owner: { name: 'Test Organisation Admin' },
      standing: 'owned',
      endsAt: null,
    };
    expect(made).toMatchObject([{ ownership: theirs }, { ownership: theirs }]);
    await chief.post(`/users/${maker.id}/deactivate`);

    await eventually(async () => {
      expect(made.map(mailsOf)).toEqual(Array(2).fill([expect.stringContaining('needs a new owner')]));
      expect((await chief.get(`/webhooks/${made[1].id}`)).ownership.standing).toBe('orphaned');
    });
    await publishEvents(stack, procedureEvents(lab, {}));
    await eventually(() => expect(received).toContain(`/${lab.id}`));
    expect(await outcomeOf(await connect(made[0]), 'GET /patients')).toBe('200');

    const { items } = await chief.get('/access/review?limit=200');
    const rowsOf = ({ id }) => items.filter(({ userId }) => userId === id);
    const orphan = { owner: 'Test Organisation Admin', standing: 'orphaned' };
    expect(rowsOf(made[0])).toMatchObject([
      { holding: 'access' },
      { ...orphan, kind: 'service-account', name: 'viewer' },
    ]);
    expect(rowsOf(made[1])).toContainEqual(
      expect.objectContaining({ ...orphan, kind: 'webhook', name: 'view-ecg:procedure' }),
    );

    const people = (await chief.get('/access/review?limit=200&kind=user')).items;
    expect(people).toEqual(items.filter(({ kind }) => kind === 'user'));

    const labAdmin = await clinic.as('lab-admin');
    expect((await labAdmin.get(`/agents/${made[0].id}`)).mayAdopt).toBe(false);
    expect(await outcomeOf(labAdmin, `POST /agents/${made[0].id}/adopt`)).toBe('403 missing-permission');
    for (const { id } of made) await chief.post(`/agents/${id}/adopt`);
    const adopted = { madeBy: { id: maker.id }, owner: { id: chief.id }, standing: 'owned' };
    await eventually(async () => expect((await chief.get(`/webhooks/${made[1].id}`)).ownership).toMatchObject(adopted));
    await chief.delete(`/webhooks/${made[1].id}`);
    await eventually(async () => expect(await outcomeOf(chief, `GET /agents/${made[1].id}`)).toBe('404 not-found'));
  });

  it('follows the grant that it was made under, ends with it, and starts again when adopted, with nothing lost', async () => {
    const expiresAt = inAnHour();
    const [temp, lab] = await Promise.all([hireUntil(expiresAt), clinic.addLab()]);
    const hl7 = await temp.post('/hl7-destinations', { unitId: lab.id, host: '127.0.0.1', port, tls: false });
    const [account, kept, webhook] = [await makeAccount(temp), await makeAccount(temp), await makeWebhook(temp, lab)];
    for (const { ownership } of [hl7, account, webhook])
      expect(ownership).toMatchObject({ madeBy: { id: temp.id }, endsAt: expiresAt });
    await chief.post(`/agents/${kept.id}/adopt`);
    const client = await connect(account);
    await eventually(() => Promise.all([hl7, webhook].map(ownershipOf)));

    await setTerm(temp, inAnHour(8 / 3600));
    await eventually(async () => {
      for (const path of [`/hl7-destinations/${hl7.id}`, `/webhooks/${webhook.id}`, `/service-accounts/${account.id}`])
        expect((await chief.get(path)).ownership.standing).toBe('ended');
    });
    expect([await outcomeOf(client, 'GET /patients'), (await askForToken(account)).status]).toEqual([
      '401 unauthenticated',
      401,
    ]);
    expect(await outcomeOf(await connect(kept), 'GET /patients')).toBe('200');
    const statusOf = async ({ id }) => (await chief.get(`/service-accounts/${id}`)).status;
    expect([await statusOf(account), await statusOf(kept)]).toEqual(['ended', 'active']);
    await publishEvents(stack, procedureEvents(lab, {}));
    const log = async () => (await chief.get(`/deliveries?destinationId=${webhook.id}`)).items;
    await eventually(async () => expect(await log()).toHaveLength(1));
    await eventually(() => expect(mailsOf(webhook).at(-1)).toContain('has stopped'));
    expect(await log()).toMatchObject([{ status: 'pending', attempts: [] }]);

    for (const { id } of [webhook, account]) await chief.post(`/agents/${id}/adopt`);
    await eventually(async () => expect(await log()).toMatchObject([{ status: 'delivered' }]));
    expect([(await askForToken(account)).status, await statusOf(account)]).toEqual([200, 'active']);
  });

  it('passes to a temporary admin who sends it elsewhere, and not to one who pauses it', async () => {
    const expiresAt = inAnHour();
    const [temp, lab] = await Promise.all([hireUntil(expiresAt), clinic.addLab()]);
    const webhook = await makeWebhook(chief, lab);
    const edit = async (body) => (await temp.patch(`/webhooks/${webhook.id}`, body)).ownership;
    expect(await edit({ enabled: false })).toMatchObject({ owner: { id: chief.id }, endsAt: null });
    const taken = { madeBy: { id: chief.id }, owner: { id: temp.id }, endsAt: expiresAt };
    expect(await edit({ url: `http://127.0.0.1:${port}/elsewhere` })).toMatchObject(taken);
    await eventually(async () => expect(await ownershipOf(webhook)).toMatchObject(taken));
    await setTerm(temp, null);
    expect((await ownershipOf(webhook)).endsAt).toBeNull();
  });
});

it("needs view:patient for a destination that carries patients' details, and for no other", async () => {
  const admin = await clinic.hire('organisation-admin');
  await deny(admin, 'view:patient');
  const unitId = clinic.organisation.id;
  const refusal = await admin.send('POST', '/hl7-destinations', { unitId, host: '127.0.0.1', port, tls: false });
  expect(refusal.body).toMatchObject({ status: 403, permission: 'view:patient' });
  expect(await outcomeOf(admin, 'POST /webhooks', { unitId, url: `http://127.0.0.1:${port}/`, enabled: false })).toBe(
    '201',
  );
});
