import { Clinic, outcomeOf, TestStack } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { acceptAs, CORE, ENTERPRISE, newAddress, patchOf, Scim } from './directory.fixtures';

// The requests have the shapes that Microsoft and Okta document for their provisioning services.

let clinic: Clinic, admin, scim: Scim;

beforeAll(async () => {
  clinic = await Clinic.create();
  admin = await clinic.as('billing-entity-admin');
  scim = await Scim.connect(admin, clinic);
  for (const group of ['Ward 4', 'Cardiology'])
    await admin.post('/group-mappings', { group, role: 'viewer', unitId: clinic.lab.id });
});

const reads = async (person) => (await outcomeOf(person, 'GET /patients')).slice(0, 3);

describe('Microsoft Entra', () => {
  const email = newAddress();
  const userName = `E${randomUUID()}@tenant.test`;
  const externalId = randomUUID();
  let id, person;

  it('tests its connection, and discovers the schemas', async () => {
    const { status, headers, body } = await scim.send(
      'GET',
      `/Users?aadOptscim062020&filter=userName+eq+"${randomUUID()}"`,
    );
    expect([status, headers.get('content-type')]).toEqual([200, 'application/scim+json; charset=utf-8']);
    expect(body).toEqual({
      schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
      ...{ totalResults: 0, startIndex: 1, itemsPerPage: 0, Resources: [] },
    });
    expect((await scim.send('GET', '/Users/5171a35d')).body).toEqual({
      schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
      ...{ status: '404', detail: 'No such user.' },
    });
    const schemas = await scim.ok('GET', '/Schemas');
    expect(schemas.Resources).toMatchObject([{ id: `${CORE}:User` }, { id: ENTERPRISE }, { id: `${CORE}:Group` }]);
    expect(await scim.ok('GET', `/Schemas/${ENTERPRISE}`)).toEqual(schemas.Resources[1]);
    expect(await scim.ok('GET', '/ResourceTypes/User')).toMatchObject({ endpoint: '/Users' });
    expect(await scim.ok('GET', '/ServiceProviderConfig')).toMatchObject({ patch: { supported: true } });
  });

  it('creates a user, gets back what it sent, and finds them by each matching attribute', async () => {
    const kept = {
      ...{ externalId, userName, active: true, [ENTERPRISE]: { department: 'Cardiology' } },
      emails: [{ primary: true, type: 'work', value: email.toUpperCase() }],
      name: { formatted: 'Erin Entra', familyName: 'Entra', givenName: 'Erin' },
    };
    const schemas = [`${CORE}:User`, ENTERPRISE];
    const sent = { schemas, ...kept, meta: { resourceType: 'User' }, roles: [], title: null, addresses: null };
    const { status, headers, body } = await scim.send('POST', '/Users', sent);
    id = body.id;
    const location = `${TestStack.shared.url}/v1/scim/v2/Users/${id}`;
    expect([status, headers.get('location')]).toEqual([201, location]);
    expect(body).toMatchObject({ schemas, ...kept, meta: { resourceType: 'User', location } });
    for (const filter of [
      `userName eq "${userName.toLowerCase()}"`,
      `externalId eq "${externalId}"`,
      `emails[type eq "work"].value eq "${email}"`,
      `${ENTERPRISE}:department eq "cardiology"`,
    ])
      expect(await scim.find('Users', filter)).toEqual([body]);
    expect((await scim.send('POST', '/Users', sent)).body).toMatchObject({ status: '409', scimType: 'uniqueness' });
    person = await acceptAs(email);
    expect(await person.get('/me')).toMatchObject({ id, firstName: 'Erin', lastName: 'Entra', roles: [] });
  });

  it('updates attributes in both of its spellings, and never the address of the account', async () => {
    await scim.patch(
      `/Users/${id}`,
      { op: 'Replace', path: 'emails[type eq "work"].value', value: 'moved@clinic.test' },
      { op: 'Replace', path: 'name.familyName', value: 'Married' },
      { op: 'Replace', path: 'userName', value: `new-${userName}` },
      { op: 'Add', path: 'phoneNumbers[type eq "mobile"].value', value: '0400000000' },
      { op: 'Add', path: `${ENTERPRISE}:manager`, value: randomUUID() },
      { op: 'Add', path: 'addresses[type eq "work"].postalCode', value: '2000' },
    );
    const value = { displayName: 'E. Married', 'name.givenName': 'Erica', [`${ENTERPRISE}:employeeNumber`]: '77' };
    expect(await scim.patch(`/Users/${id}`, { op: 'replace', value })).toMatchObject({
      ...{ userName: `new-${userName}`, displayName: 'E. Married', active: true },
      name: { givenName: 'Erica', familyName: 'Married' },
      emails: [{ type: 'work', value: 'moved@clinic.test' }],
      phoneNumbers: [{ type: 'mobile', value: '0400000000' }],
      [ENTERPRISE]: { department: 'Cardiology', employeeNumber: '77' },
    });
    expect(await person.get('/me')).toMatchObject({ email, firstName: 'Erica', signature: { lastName: 'Married' } });
  });

  it('gives and takes a role through a group', async () => {
    const group = await scim.ok('POST', '/Groups', {
      schemas: [`${CORE}:Group`, 'http://schemas.microsoft.com/2006/11/ResourceManagement/ADSCIM/2.0/Group'],
      ...{ externalId: randomUUID(), displayName: 'Ward 4', meta: { resourceType: 'Group' } },
    });
    const path = `/Groups/${group.id}`;
    const other = (await clinic.as('reviewer')).id;
    const join = () =>
      scim.patch(path, { op: 'Add', path: 'members', value: [id, other].map((value) => ({ $ref: null, value })) });
    for (const leave of [
      { op: 'Remove', path: 'members', value: [{ $ref: null, value: id }] },
      { op: 'remove', path: `members[value eq "${id}"]` },
    ]) {
      await join();
      expect(await reads(person)).toBe('200');
      expect(await scim.find('Groups', `id eq "${group.id}" and members eq "${id}"`)).toHaveLength(1);
      expect((await scim.patch(path, leave)).members).toEqual([{ value: other }]);
      expect(await reads(person)).toBe('403');
    }
    const [found] = await scim.find('Groups', 'displayName eq "Ward 4"', '&excludedAttributes=members');
    expect([found.id, found.members]).toEqual([group.id, undefined]);

    await join();
    await scim.patch(path, { op: 'Replace', path: 'displayName', value: 'Ward 5' });
    expect(await reads(person)).toBe('403');
    await scim.patch(path, { op: 'Replace', path: 'displayName', value: 'Ward 4' });
    expect(await reads(person)).toBe('200');
  });

  it('disables with "False", restores with "True", and deletes', async () => {
    const set = (value) => scim.patch(`/Users/${id}`, { op: 'Replace', path: 'active', value });
    expect(await set('False')).toMatchObject({ active: false });
    expect(await reads(person)).toBe('401');
    expect(await scim.find('Users', `externalId eq "${externalId}"`)).toMatchObject([{ active: false }]);
    await set('True');
    expect(await admin.get(`/users/${id}`)).toMatchObject({ status: 'active', roles: [{ role: 'viewer' }] });

    expect((await scim.send('DELETE', `/Users/${id}`)).status).toBe(204);
    expect((await scim.send('GET', `/Users/${id}`)).status).toBe(404);
    expect(await scim.find('Users', `externalId eq "${externalId}"`)).toEqual([]);
    expect(await admin.get(`/users/${id}`)).toMatchObject({ status: 'inactive', roles: [] });
    expect(await scim.ok('POST', '/Users', { userName: email })).toMatchObject({ id, active: true, groups: [] });
  });
});

describe('Okta', () => {
  const email = newAddress();
  const profile = {
    schemas: [`${CORE}:User`],
    ...{ userName: email, displayName: 'Olly Okta', locale: 'en-AU', externalId: '00u1example', active: true },
    name: { givenName: 'Olly', familyName: 'Okta' },
    emails: [{ primary: true, value: email, type: 'work' }],
    groups: [],
  };
  let id, person;

  it('creates a user whose placeholder password counts for nothing', async () => {
    const password = 'a placeholder from Okta';
    expect(await scim.find('Users', `userName eq "${email}"`, '&startIndex=1&count=100')).toEqual([]);
    const made = await scim.ok('POST', '/Users', { ...profile, password });
    id = made.id;
    expect(made).toEqual({ ...profile, id, meta: expect.anything() });
    person = await acceptAs(email);
    await scim.patch(`/Users/${id}`, { op: 'replace', value: { password } });
    expect((await TestStack.shared.anonymous.send('POST', '/auth/login', { email, password })).status).toBe(401);
  });

  it('pushes a group by PATCH and by PUT, and unlinks it', async () => {
    const group = { schemas: [`${CORE}:Group`], displayName: 'Cardiology', members: [] };
    const made = await scim.ok('POST', '/Groups', group);
    const path = `/Groups/${made.id}`;
    const members = [{ value: id, display: email }];
    for (const [method, body, status] of [
      [
        'PATCH',
        patchOf(
          { op: 'remove', path: `members[value eq "${randomUUID()}"]` },
          { op: 'add', path: 'members', value: members },
        ),
        '200',
      ],
      ['PATCH', patchOf({ op: 'replace', value: { id: made.id, displayName: 'Cardiology' } }), '200'],
      ['PATCH', patchOf({ op: 'replace', path: 'members', value: [] }), '403'],
      ['PUT', { ...group, members }, '200'],
      ['DELETE', undefined, '403'],
    ] as const) {
      await scim.ok(method, path, body);
      expect([body, await reads(person)]).toEqual([body, status]);
    }
  });

  it('sends back a whole user, and deactivates by PATCH or by PUT', async () => {
    const path = `/Users/${id}`;
    const whole = {
      ...(await scim.ok('GET', path)),
      name: { givenName: 'Oliver', middleName: '', familyName: 'Okta' },
    };
    const status = async () => (await admin.get(`/users/${id}`)).status;
    await scim.patch(path, { op: 'replace', value: { active: false } });
    expect(await status()).toBe('inactive');
    expect(await scim.ok('PUT', path, whole)).toMatchObject({ active: true, name: { givenName: 'Oliver' } });
    expect(await status()).toBe('active');
    await scim.ok('PUT', path, { ...whole, active: false });
    expect(await status()).toBe('inactive');
  });

  it('imports everyone a page at a time', async () => {
    const { Resources: all, totalResults } = await scim.ok('GET', '/Users');
    expect(totalResults).toBe(4);
    for (const filter of ['', '&filter=userName pr']) {
      const pages = await Promise.all(
        [0, 4].map((start) => scim.ok('GET', `/Users?startIndex=${start}&count=3${filter}`)),
      );
      expect(pages).toMatchObject([
        { startIndex: 1, itemsPerPage: 3, totalResults },
        { startIndex: 4, itemsPerPage: 1, totalResults },
      ]);
      expect(pages.flatMap(({ Resources }) => Resources)).toEqual(all);
    }
    expect(await scim.ok('GET', '/Users?count=0')).toMatchObject({ totalResults, Resources: [] });
  });
});
