import type { AuditEntry, GroupMapping, IdentityProvider, Page, User } from '@beatbox/contracts';
import { type Api, Clinic, eventually, outcomeOf, type Person, SingleSignOn, unique } from '@beatbox/testing';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { Scim } from '../directories/directory.fixtures';

let clinic: Clinic, sso: SingleSignOn, owner: Person, labAdmin: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  [owner, labAdmin] = await Promise.all([clinic.as('billing-entity-admin'), clinic.as('lab-admin')]);
  sso = await SingleSignOn.setUp(clinic, owner);
});
afterAll(() => sso.provider.stop());

const map = (admin: Api, role: string, unitId = clinic.lab.id): Promise<GroupMapping> =>
  admin.post('/group-mappings', { group: unique('Group'), role, unitId });
const rolesOf = async (person: Api): Promise<string[]> =>
  (await person.get<User>('/me')).roles.map(({ role }) => role).sort();

/** Someone who logs in with whichever groups the provider has them in at the time. */
function member(email = `${unique('member')}@clinic.test`): (...groups: string[]) => Promise<Person> {
  const subject = unique('subject');
  return (...groups) => {
    sso.provider.people.set(subject, { email, groups, given_name: 'Mia', family_name: 'Member' });
    return sso.logIn(subject);
  };
}

it('brings a newcomer in, follows their groups at each login, and is in the trail', async () => {
  const [doctors, viewers] = [await map(labAdmin, 'doctor'), await map(owner, 'viewer', clinic.organisation.id)];
  const logIn = member();
  await expect(logIn('unmapped')).rejects.toThrow(/no-access/);
  const first = await logIn(doctors.group.toUpperCase(), viewers.group, 'unmapped');
  expect(await first.get('/me')).toMatchObject({ firstName: 'Mia', lastName: 'Member' });
  expect(await rolesOf(first)).toEqual(['doctor', 'viewer']);
  expect(await labAdmin.get(`/group-mappings/${doctors.id}`)).toMatchObject({
    holders: 1,
    ownership: { owner: { id: labAdmin.id } },
  });

  await logIn(doctors.group);
  expect(await first.get('/me')).toMatchObject({ roles: [{ role: 'doctor' }], access: [{ unitId: clinic.lab.id }] });
  await expect(logIn()).rejects.toThrow(/no-access/);
  expect(await outcomeOf(first, 'GET /me')).toBe('401 unauthenticated');
  await eventually(async () => {
    const { items } = await labAdmin.get<Page<AuditEntry>>('/audit?action=identity.apply-groups');
    const changes = items
      .filter(({ detail }) => detail['mappingId'] === doctors.id)
      .map(({ detail }) => detail['change']);
    expect(changes.sort()).toEqual(['give-access', 'give-role', 'take-access', 'take-role']);
  });
});

it('is held to what its admin may assign, and a refusal leaves none', async () => {
  const before = await owner.get('/group-mappings');
  const attempt = (admin: Api, role: string, unitId: string): Promise<string> =>
    outcomeOf(admin, 'POST /group-mappings', { group: 'any', role, unitId });
  expect(await attempt(labAdmin, 'lab-admin', clinic.lab.id)).toBe('403 missing-permission');
  expect(await attempt(labAdmin, 'doctor', clinic.facility.id)).toBe('403 missing-permission');
  expect(await attempt(owner, 'billing-entity-admin', clinic.billingEntity.id)).toBe('403 missing-permission');
  expect(await attempt(owner, 'lab-admin', clinic.facility.id)).toBe('400 invalid-request');
  expect(await owner.get('/group-mappings')).toEqual(before);

  const { id, group } = await map(owner, 'lab-admin');
  expect(await outcomeOf(labAdmin, `DELETE /group-mappings/${id}`)).toBe('403 missing-permission');
  expect(
    await outcomeOf(owner, 'POST /group-mappings', {
      group: group.toLowerCase(),
      role: 'lab-admin',
      unitId: clinic.lab.id,
    }),
  ).toBe('409 mapping-exists');
});

it('gives nothing to its own admin, nor to the admin of the provider', async () => {
  const { group } = await map(labAdmin, 'doctor');
  expect(await rolesOf(await member(labAdmin.email)(group))).toEqual(['lab-admin']);
  expect(await rolesOf(await member(owner.email)(group))).toEqual(['billing-entity-admin']);
});

it('makes no Billing Entity Admin through a provider whose admin could not', async () => {
  const [admins, viewers] = [
    await map(clinic.superuser, 'billing-entity-admin', clinic.billingEntity.id),
    await map(owner, 'viewer'),
  ];
  expect(await rolesOf(await member()(admins.group, viewers.group))).toEqual(['viewer']);
});

it("keeps a Billing Entity Admin whom the Superuser's provider made from being unmade by a peer", async () => {
  const other = await Clinic.create();
  const [peer, denied] = [await other.hire('billing-entity-admin'), await other.hire('billing-entity-admin')];
  const theirs = await SingleSignOn.setUp(other, other.superuser, { extraScopes: ['profile'] });
  const path = `/identity-providers/${theirs.id}`;
  const deny = `/users/${denied.id}/permissions/assign-non-admin-role:user/${other.lab.id}`;
  await other.superuser.put(deny, { effect: 'deny' });
  expect(await outcomeOf(denied, `PATCH ${path}`, { groupsClaim: 'roles' })).toBe('403 missing-permission');

  const { group } = await map(other.superuser, 'billing-entity-admin', other.billingEntity.id);
  const chief = await theirs.logIn(theirs.provider.add({ email: `${unique('chief')}@clinic.test`, groups: [group] }));
  theirs.provider.stop();
  for (const [request, body] of [
    [`DELETE ${path}`, undefined],
    [`DELETE ${path}/identities/${chief.id}`, undefined],
    [`PATCH ${path}`, { groupsClaim: 'roles' }],
    [`PATCH ${path}`, { extraScopes: [] }],
    [`POST /agents/${theirs.id}/adopt`, undefined],
  ] as const)
    expect([request, await outcomeOf(peer, request, body)]).toEqual([request, '403 outranked']);
  expect(await peer.get(`/agents/${theirs.id}`)).toMatchObject({ mayAdopt: false });
  expect(await rolesOf(chief)).toEqual(['billing-entity-admin']);
  await other.superuser.delete(path);
  expect(await other.superuser.get(`/users/${chief.id}`)).toMatchObject({ roles: [] });
});

it('takes its role at once when removed, but leaves what another mapping or an admin gave, denies included', async () => {
  const [one, two, three] = [await map(owner, 'doctor'), await map(owner, 'doctor'), await map(owner, 'reviewer')];
  const person = await member()(one.group, two.group, three.group);
  await owner.put(`/users/${person.id}/roles/reviewer/${clinic.lab.id}`, {});
  await owner.put(`/users/${person.id}/permissions/edit:patient/${clinic.lab.id}`, { effect: 'deny' });
  for (const { id } of [one, three]) await owner.delete(`/group-mappings/${id}`);
  expect(await rolesOf(person)).toEqual(['doctor', 'reviewer']);
  await owner.delete(`/group-mappings/${two.id}`);
  expect(await person.get('/me')).toMatchObject({ roles: [{ role: 'reviewer' }], overrides: [{ effect: 'deny' }] });
  expect(JSON.stringify(await person.get('/me/permissions'))).not.toContain('confirm-');
});

it('waits for the next login before it trusts groups that a provider gave earlier', async () => {
  const { group } = await map(owner, 'viewer');
  const logIn = member();
  const person = await logIn(group);
  await owner.post('/group-mappings', { group, role: 'reviewer', unitId: clinic.lab.id });
  expect(await rolesOf(person)).toEqual(['viewer']);
  expect(await rolesOf(await logIn(group))).toEqual(['reviewer', 'viewer']);

  await owner.delete(`/identity-providers/${sso.id}/identities/${person.id}`);
  expect(await outcomeOf(person, 'GET /me')).toBe('401 unauthenticated');
  expect(await clinic.superuser.get(`/users/${person.id}`)).toMatchObject({ roles: [], access: [] });
});

it("gives roles that end with a temporary admin's grant, unless it is adopted", async () => {
  const temporary = await clinic.hire('viewer');
  const expiresAt = new Date(Date.now() + 3_600_000).toISOString();
  await owner.put(`/users/${temporary.id}/roles/lab-admin/${clinic.lab.id}`, { expiresAt });
  const { id, group } = await map(temporary, 'reviewer');
  const person = await member()(group);
  expect(await person.get('/me')).toMatchObject({ roles: [{ role: 'reviewer', expiresAt }] });
  await labAdmin.post(`/agents/${id}/adopt`);
  expect(await person.get('/me')).toMatchObject({ roles: [{ role: 'reviewer', expiresAt: null }] });
});

it("gives roles that end with a temporary admin's directory, unless it is adopted or a lasting source agrees", async () => {
  const expiresAt = new Date(Date.now() + 3_600_000).toISOString();
  const temporary = await clinic.hire({ role: 'billing-entity-admin', unitId: clinic.billingEntity.id, expiresAt });
  const [{ group }, scim, alias] = await Promise.all([
    map(owner, 'organisation-admin', clinic.organisation.id),
    Scim.connect(temporary, clinic),
    clinic.hire('viewer'),
  ]);
  const end = async () =>
    (await alias.get<User>('/me')).roles.find(({ role }) => role === 'organisation-admin')?.expiresAt;
  await scim.ok('POST', '/Groups', { displayName: group, members: [{ value: alias.id }] });
  expect(await end()).toBe(expiresAt);

  const logIn = member(alias.email);
  await logIn(group);
  expect(await end()).toBeNull();
  await logIn();
  expect(await end()).toBe(expiresAt);

  // Its adopter does not lengthen a role of their own.
  const [adopter, reviewers] = [await clinic.hire('billing-entity-admin'), await map(owner, 'reviewer')];
  await scim.ok('POST', '/Groups', { displayName: reviewers.group, members: [{ value: adopter.id }] });
  await adopter.post(`/agents/${scim.id}/adopt`);
  expect(await end()).toBeNull();
  expect((await adopter.get<User>('/me')).roles).toContainEqual(
    expect.objectContaining({ role: 'reviewer', expiresAt }),
  );
});

it('is not undone through the provider by someone who may assign no role', async () => {
  const unitId = clinic.billingEntity.id;
  const permissions = ['manage:integration', 'view:user', 'create:user', 'edit:user'];
  const role = await clinic.superuser.post<{ id: string }>('/roles', { unitId, name: 'Help desk', permissions });
  const [helper, { group }] = await Promise.all([clinic.hire({ role: role.id, unitId }), map(owner, 'lab-admin')]);
  const person = await member()(group);
  const path = `/identity-providers/${sso.id}`;
  for (const request of [`DELETE ${path}/identities/${person.id}`, `DELETE ${path}`])
    expect(await outcomeOf(helper, request)).toBe('403 missing-permission');
  expect(await rolesOf(person)).toEqual(['lab-admin']);
});

it('lets a linked person back in whom another tenant has deactivated meanwhile, and opens no other', async () => {
  const [other, { group }] = await Promise.all([Clinic.create(), map(labAdmin, 'viewer')]);
  const { id, email } = await other.hire('viewer');
  const logIn = member(email);
  await logIn(group);
  await expect(logIn()).rejects.toThrow(/no-access/);
  const theirAdmin = await other.as('lab-admin');
  await theirAdmin.post(`/users/${id}/deactivate`);
  expect(await rolesOf(await logIn(group))).toEqual(['viewer']);
  expect(await theirAdmin.get(`/users/${id}`)).toMatchObject({ status: 'inactive' });
});

it('makes a provider pass to an admin who sends its logins to a new app, and not to one who withdraws an app', async () => {
  const [path, peer] = [`/identity-providers/${sso.id}`, await clinic.hire('billing-entity-admin')];
  const ownerAfter = async (admin: Api, appRedirectUris: string[]): Promise<string | undefined> =>
    (await admin.patch<IdentityProvider>(path, { appRedirectUris })).ownership.owner?.id;
  const { appRedirectUris } = await owner.get<IdentityProvider>(path);
  expect(await ownerAfter(peer, [...appRedirectUris, 'org.example.other:/signed-in'])).toBe(peer.id);
  expect(await ownerAfter(owner, appRedirectUris)).toBe(peer.id);
});

it('gives an own role, and goes when that role is deleted', async () => {
  const role = await owner.post<{ id: string }>('/roles', {
    unitId: clinic.billingEntity.id,
    name: 'Nurse',
    copyOf: 'viewer',
  });
  const { id, group } = await map(labAdmin, role.id);
  const person = await member()(group);
  expect(await person.get('/me')).toMatchObject({ roles: [{ roleName: 'Nurse' }] });
  await owner.delete(`/roles/${role.id}`);
  expect(await outcomeOf(owner, `GET /group-mappings/${id}`)).toBe('404 not-found');
  expect(await outcomeOf(person, 'GET /patients')).toBe('401 unauthenticated');
});

it('gives a signing role only after a second admin, where that is required, and withdraws the request with the group', async () => {
  await owner.put(`/billing-entities/${clinic.billingEntity.id}/approval-policy`, { required: true });
  const [doctors, viewers] = [await map(labAdmin, 'doctor'), await map(labAdmin, 'viewer')];
  const logIn = member();
  const waiting = async (...groups: string[]): Promise<string[]> =>
    (await (await logIn(viewers.group, ...groups)).get<User>('/me')).awaitingApproval.map(
      ({ approvalId }) => approvalId,
    );
  expect(await waiting(doctors.group)).toHaveLength(1);
  expect(await waiting()).toEqual([]);
  const [approvalId] = await waiting(doctors.group);
  const person = await logIn(viewers.group, doctors.group);
  expect(await rolesOf(person)).toEqual(['viewer']);
  for (const party of [labAdmin, owner])
    expect(await outcomeOf(party, `POST /approvals/${approvalId}/approve`)).toBe('403 not-a-second-admin');
  await (await clinic.as('facility-admin')).post(`/approvals/${approvalId}/approve`);
  expect(await rolesOf(person)).toEqual(['doctor', 'viewer']);
  expect(await rolesOf(await logIn(viewers.group))).toEqual(['viewer']);
});
