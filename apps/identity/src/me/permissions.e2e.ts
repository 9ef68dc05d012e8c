import { PERMISSION_NAMES, permissionsOf, ROLE_IDS, SIGNING_PERMISSIONS } from '@beatbox/access';
import { Clinic, outcomeOf } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';

/** The names and grants published for CardioScan's BeatBox (version 1.0), and our extensions. Never generate it from libs/access. */
const publishedModel = new URL('published-model.json', import.meta.url);

let clinic, catalogue;
const held = {};
const permissionsAt = async (person, { id }) => (await person.get(`/me/permissions?unitId=${id}`)).permissions.sort();

beforeAll(async () => {
  clinic = await Clinic.create();
  for (const role of ROLE_IDS) held[role] = await permissionsAt(await clinic.as(role), clinic.lab);
  catalogue = await (await clinic.as('viewer')).get('/access/catalogue');
});

describe('/me/permissions', () => {
  it.each(ROLE_IDS)('gives a %s the permissions that the catalogue lists', (role) => {
    expect(held[role]).toEqual(catalogue.roles.find(({ id }) => id === role).permissions.sort());
  });

  it('adds up to 10 roles, 56 published permissions and 335 grants', () => {
    const published = catalogue.permissions.filter(({ extension }) => !extension).map(({ name }) => name);
    const grants = Object.values(held).flatMap((names) => names.filter((name) => published.includes(name)));
    expect([catalogue.roles.length, published.length, grants.length]).toEqual([10, 56, 335]);
  });

  it('gives the Superuser all but the three signatures', async () => {
    const expected = PERMISSION_NAMES.filter((name) => !SIGNING_PERMISSIONS.includes(name));
    expect(await permissionsAt(clinic.superuser, clinic.lab)).toEqual(expected.sort());
  });

  it('counts a role only where it is held', async () => {
    const [other, third] = [await clinic.addLab(), await clinic.addLab()];
    const person = await clinic.hire('lab-admin', { role: 'viewer', unitId: other.id });
    expect(await permissionsAt(person, other)).toEqual(permissionsOf('viewer').sort());
    expect(await permissionsAt(person, third)).toEqual([]);
    expect(await permissionsAt(person, { id: randomUUID() })).toEqual([]);
    const invitation = { email: 'a@clinic.test', firstName: 'A', lastName: 'B' };
    const roles = [{ role: 'viewer', unitId: other.id }];
    expect(await outcomeOf(person, 'POST /users', { ...invitation, roles })).toBe('403 missing-permission');
  });
});

describe('the published role model', () => {
  it('is what each role holds, and what the catalogue says', () => {
    const { roles, permissions, extensions } = JSON.parse(readFileSync(publishedModel, 'utf8'));
    const all = [...permissions, ...extensions];
    const namesOf = (id) => all.filter((permission) => permission.roles.includes(id)).map(({ name }) => name);
    expect(held).toEqual(Object.fromEntries(roles.map(({ id }) => [id, namesOf(id).sort()])));
    expect(catalogue.roles.map((role) => ({ ...role, heldAt: role.heldAt ?? 'any unit' }))).toMatchObject(roles);
    expect(catalogue.permissions.filter(({ extension }) => extension).map(({ name }) => name)).toEqual(
      extensions.map(({ name }) => name),
    );
  });
});

describe('your own profile', () => {
  it('can be edited without any permission, but for its address', async () => {
    const viewer = await clinic.as('viewer');
    await viewer.patch('/me', { title: 'Dr', lastName: 'Ngata', phone: '02 5550 1234' });
    expect(await viewer.patch('/me', { phone: null })).toMatchObject({ title: 'Dr', lastName: 'Ngata', phone: null });
    expect(await outcomeOf(viewer, 'PATCH /me', { email: 'new@clinic.test' })).toBe('400 invalid-request');
    expect(await viewer.get('/me')).toMatchObject({ email: viewer.email, roles: [{ role: 'viewer' }] });
  });
});
