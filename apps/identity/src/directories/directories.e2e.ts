import { Clinic, eventually, outcomeOf, PASSWORD, TestStack } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { acceptAs, newAddress, patchOf, Scim } from './directory.fixtures';

const stack = TestStack.shared;
const LEAVE = { op: 'replace', path: 'active', value: false };
let clinic: Clinic, rival: Clinic, admin, scim: Scim;

beforeAll(async () => {
  [clinic, rival] = await Promise.all([Clinic.create(), Clinic.create()]);
  admin = await clinic.as('billing-entity-admin');
  scim = await Scim.connect(admin, clinic);
});

const holdsIn = async (person, { lab }: Clinic) =>
  (await person.get(`/me/permissions?unitId=${lab.id}`)).permissions.length > 0;
const groupOf = async (role, unitId, ...people) => {
  const group = newAddress();
  await clinic.superuser.post('/group-mappings', { group, role, unitId });
  return scim.ok('POST', '/Groups', { displayName: group, members: people.map(({ id }) => ({ value: id })) });
};

describe('connecting a directory', () => {
  it('is for those who may staff the whole billing entity', async () => {
    const denied = await clinic.hire('billing-entity-admin');
    await clinic.superuser.put(`/users/${denied.id}/permissions/edit:user/${clinic.lab.id}`, { effect: 'deny' });
    const body = { unitId: clinic.billingEntity.id };
    for (const actor of [denied, await clinic.as('organisation-admin')])
      expect(await outcomeOf(actor, 'POST /directories', body)).toBe('403 missing-permission');
    for (const request of [`POST /directories/${scim.id}/rotate`, `DELETE /directories/${scim.id}`])
      expect(await outcomeOf(denied, request)).toBe('403 missing-permission');
    expect(await outcomeOf(admin, 'POST /directories', { unitId: clinic.lab.id })).toBe('400 invalid-request');
    const { items } = await admin.get('/directories');
    expect(items).toMatchObject([{ id: scim.id, ownership: { owner: { id: admin.id } } }]);
    expect(items[0]).not.toHaveProperty('token');
  });

  it('gives a token that opens SCIM alone, until it is replaced or disconnected', async () => {
    const { id, token } = await admin.post('/directories', { unitId: clinic.billingEntity.id, name: 'Spare' });
    const opens = async (bearer) => (await new Scim(id, bearer).send('GET', '/Users')).status;
    expect((await stack.anonymous.send('GET', '/users', undefined, { authorization: `Bearer ${token}` })).status).toBe(
      401,
    );
    expect([await opens(token), await opens(admin.token)]).toEqual([200, 401]);
    const next = (await admin.post(`/directories/${id}/rotate`)).token;
    expect([await opens(token), await opens(next)]).toEqual([401, 200]);

    const spare = new Scim(id, next);
    const person = await acceptAs(String((await spare.ok('POST', '/Users', { userName: newAddress() })).userName));
    await admin.post('/group-mappings', { group: 'Spare', role: 'viewer', unitId: clinic.lab.id });
    await spare.ok('POST', '/Groups', { displayName: 'Spare', members: [{ value: person.id }] });
    expect(await holdsIn(person, clinic)).toBe(true);
    await admin.delete(`/directories/${id}`);
    expect([await opens(next), await holdsIn(person, clinic)]).toEqual([401, false]);
  });

  it("ends with its maker's expiring grant, until it is adopted", async () => {
    const locum = await clinic.hire('billing-entity-admin');
    const role = `/users/${locum.id}/roles/billing-entity-admin/${clinic.billingEntity.id}`;
    const endIn = (ms) => clinic.superuser.put(role, { expiresAt: new Date(Date.now() + ms).toISOString() });
    await endIn(3_600_000);
    const theirs = await Scim.connect(locum, clinic);
    await endIn(8000);
    await eventually(async () => expect((await theirs.send('GET', '/Users')).status).toBe(401));
    await admin.post(`/agents/${theirs.id}/adopt`);
    expect((await theirs.send('GET', '/Users')).status).toBe(200);
  });
});

describe('someone who also works elsewhere', () => {
  it("is a newcomer like any other until they accept, and their account is never the directory's", async () => {
    const doctor = await rival.hire('doctor');
    const before = await doctor.get('/me');
    expect(await scim.find('Users', `userName eq "${doctor.email}"`)).toEqual([]);
    const name = { givenName: 'Other', familyName: 'Name' };
    const made = await scim.ok('POST', '/Users', { userName: doctor.email, name, password: 'taken over by SCIM' });
    expect(made.id).not.toBe(doctor.id);
    expect((await scim.send('GET', `/Users/${doctor.id}`)).status).toBe(404);
    const group = await groupOf('viewer', clinic.lab.id, made);
    expect(await doctor.get('/me')).toEqual(before);

    await acceptAs(doctor.email);
    expect(await holdsIn(doctor, clinic)).toBe(true);
    const renamed = await scim.patch(`/Users/${made.id}`, { op: 'replace', path: 'name.familyName', value: 'Third' });
    expect(renamed).toMatchObject({ id: made.id, name: { familyName: 'Third' }, groups: [{ value: group.id }] });
    expect(await doctor.get('/me')).toMatchObject({ lastName: before.lastName, signature: before.signature });
    await scim.patch(`/Groups/${group.id}`, { op: 'remove', path: `members[value eq "${made.id}"]` });
    expect(await holdsIn(doctor, clinic)).toBe(false);
  });

  it('loses this tenant by the time that the call answers, and no other, which reads nothing of it', async () => {
    const doctor = await clinic.hire('doctor', { role: 'doctor', unitId: rival.lab.id });
    expect(await scim.find('Users', `userName eq "${doctor.email}"`)).toMatchObject([{ id: doctor.id, active: true }]);
    expect(await holdsIn(doctor, clinic)).toBe(true);
    await scim.patch(`/Users/${doctor.id}`, LEAVE);
    expect([await holdsIn(doctor, clinic), await holdsIn(doctor, rival)]).toEqual([false, true]);

    const trail = (reader) => reader.get(`/audit?action=identity.scim-patch-user&recordId=${doctor.id}`);
    const labAdmin = await clinic.as('lab-admin');
    await eventually(async () =>
      expect((await trail(labAdmin)).items).toMatchObject([{ actor: { id: scim.id }, detail: { active: 'false' } }]),
    );
    expect((await trail(await rival.as('lab-admin'))).items).toEqual([]);
  });

  it("stays closed if the Superuser closed their account, who is no directory's to see", async () => {
    const doctor = await clinic.hire('doctor');
    await clinic.superuser.post(`/users/${doctor.id}/deactivate`);
    expect(await scim.patch(`/Users/${doctor.id}`, { ...LEAVE, value: true })).toMatchObject({ active: false });
    expect((await scim.send('GET', `/Users/${clinic.superuser.id}`)).status).toBe(404);
  });
});

describe('an invitation', () => {
  it("is one person with any other to that address, and can't be accepted by a leaver", async () => {
    const email = newAddress();
    const invitation = {
      email,
      firstName: 'Ida',
      lastName: 'Invited',
      roles: [{ role: 'viewer', unitId: clinic.lab.id }],
    };
    const { id } = await admin.post('/users', invitation);
    await admin.post('/users', invitation);
    expect((await scim.send('POST', '/Users', { userName: email })).status).toBe(409);
    expect(await scim.ok('POST', '/Users', { userName: 'ida', emails: [{ value: email }] })).toMatchObject({ id });
    await scim.patch(`/Users/${id}`, LEAVE);
    for (const token of [await stack.mailbox.nextToken(email), await stack.mailbox.nextToken(email)])
      expect(await outcomeOf(stack.anonymous, 'POST /auth/accept-invitation', { token, password: PASSWORD })).toBe(
        '409 wrong-status',
      );
  });

  it.each(['no', 'an'])("still opens its other tenant to this one's leaver, who has %s account", async (has) => {
    const email = has === 'an' ? (await (await Clinic.create()).hire('viewer')).email : newAddress();
    const roles = [clinic, rival].map(({ lab }) => ({ role: 'viewer', unitId: lab.id }));
    const { id } = await clinic.superuser.post('/users', { email, firstName: 'Ida', lastName: 'Invited', roles });
    await scim.patch(`/Users/${id}`, LEAVE);
    const person = await acceptAs(email);
    expect([await holdsIn(person, clinic), await holdsIn(person, rival)]).toEqual([false, true]);
  });

  it('is sent once its person is active', async () => {
    const email = newAddress();
    const { id } = await scim.ok('POST', '/Users', { userName: email, active: false });
    expect(await admin.get(`/users/${id}`)).not.toMatchObject({ status: 'invitation-sent' });
    await scim.patch(`/Users/${id}`, { ...LEAVE, value: true });
    expect((await acceptAs(email)).id).toBe(id);
    expect(stack.mailbox.to(email)).toHaveLength(1);
  });
});

describe('a directory', () => {
  it('changes neither its owner nor an admin whom they could not, and that is audited', async () => {
    const peer = await clinic.hire('billing-entity-admin');
    for (const { id } of [admin, peer]) {
      expect((await scim.send('PATCH', `/Users/${id}`, patchOf(LEAVE))).status).toBe(403);
      expect((await scim.send('DELETE', `/Users/${id}`)).status).toBe(403);
    }
    await groupOf('doctor', clinic.lab.id, admin, peer);
    expect([(await admin.get('/me')).roles.length, (await peer.get('/me')).roles.length]).toEqual([1, 2]);
    await eventually(async () =>
      expect((await admin.get(`/audit?userId=${scim.id}&outcome=refused`)).items).toHaveLength(4),
    );
    await (await Scim.connect(clinic.superuser, clinic)).patch(`/Users/${peer.id}`, LEAVE);
    expect(await outcomeOf(peer, 'GET /me')).toBe('401 unauthenticated');
  });

  it('makes no Billing Entity Admin for an owner who could not', async () => {
    const friend = await clinic.hire('viewer');
    await groupOf('billing-entity-admin', clinic.billingEntity.id, friend);
    expect((await friend.get('/me')).roles).toMatchObject([{ role: 'viewer' }]);
  });

  it('stays with the Superuser while it makes someone a Billing Entity Admin', async () => {
    const [chief, theirs] = [await clinic.hire('viewer'), await Scim.connect(clinic.superuser, clinic)];
    const { displayName } = await groupOf('billing-entity-admin', clinic.billingEntity.id, chief);
    await theirs.ok('POST', '/Groups', { displayName, members: [{ value: chief.id }] });
    for (const request of [`DELETE /directories/${theirs.id}`, `POST /directories/${theirs.id}/rotate`])
      expect(await outcomeOf(admin, request)).toBe('403 outranked');
    expect((await chief.get('/me')).roles).toHaveLength(2);
    await clinic.superuser.delete(`/directories/${theirs.id}`);
    expect((await chief.get('/me')).roles).toMatchObject([{ role: 'viewer' }]);
  });

  it('is told the cause of a bad request, which changes nothing', async () => {
    const [{ id }, outsider] = await Promise.all([clinic.hire('viewer'), rival.as('lab-admin')]);
    const before = await scim.ok('GET', `/Users/${id}`);
    for (const [method, path, body, scimType] of [
      ['GET', '/Users?filter=userName eq', undefined, 'invalidFilter'],
      ['GET', '/Users?count=many', undefined, 'invalidValue'],
      ['POST', '/Users', '{"userName":', 'invalidSyntax'],
      ['POST', '/Users', { userName: 'no address' }, 'invalidValue'],
      ['POST', '/Users', { userName: newAddress(), title: 'x'.repeat(257) }, 'invalidValue'],
      ['PUT', `/Users/${id}`, { active: false }, 'invalidValue'],
      ['PATCH', `/Users/${id}`, patchOf(LEAVE, { op: 'remove' }), 'noTarget'],
      ['PATCH', `/Users/${id}`, patchOf(LEAVE, { op: 'replace', path: 'userName', value: admin.email }), 'uniqueness'],
      ['POST', '/Groups', { displayName: 'Theirs', members: [{ value: id }, { value: outsider.id }] }, 'invalidValue'],
    ] as const)
      expect([path, body, (await scim.send(method, path, body)).body.scimType]).toEqual([path, body, scimType]);
    expect(await scim.ok('GET', `/Users/${id}`)).toEqual(before);
    expect(await scim.find('Groups', 'displayName eq "Theirs"')).toEqual([]);
  });
});
