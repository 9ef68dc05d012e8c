import { PERMISSION_NAMES, PERMISSIONS } from '@beatbox/access';
import { Clinic, eventually, logIn, outcomeOf, PASSWORD, TestStack } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

const stack = TestStack.shared;
let a, b, adminOfA, adminOfB;

beforeAll(async () => {
  [a, b] = await Promise.all([Clinic.create(), Clinic.create()]);
  [adminOfA, adminOfB] = await Promise.all([a.as('lab-admin'), b.as('lab-admin')]);
});

const inBoth = () => a.hire('doctor', { role: 'doctor', unitId: b.lab.id });
const worksIn = (person) =>
  Promise.all(
    [a, b].map(async ({ lab }) => (await person.get(`/me/permissions?unitId=${lab.id}`)).permissions.length > 0),
  );
const logInOutcome = ({ email }) => outcomeOf(stack.anonymous, 'POST /auth/login', { email, password: PASSWORD });

async function inviteAndAccept(admin, { email }, { lab }) {
  await admin.post('/users', { email, firstName: 'A', lastName: 'B', roles: [{ role: 'viewer', unitId: lab.id }] });
  return outcomeOf(stack.anonymous, 'POST /auth/accept-invitation', { token: await stack.mailbox.nextToken(email) });
}

describe("one clinic's deactivation", () => {
  it('takes that clinic away at once, and shows in no other', async () => {
    const doctor = await inBoth();
    const path = `/users/${doctor.id}`;
    expect(await worksIn(doctor)).toEqual([true, true]);
    expect((await adminOfA.get(path)).allowedActions).toEqual(['deactivate']);
    expect(await adminOfA.post(`${path}/deactivate`)).toMatchObject({
      status: 'inactive',
      inactiveIn: [a.billingEntity.id],
      roles: [{ role: 'doctor' }],
      allowedActions: ['activate'],
    });
    expect(await worksIn(doctor)).toEqual([false, true]);
    expect(await adminOfB.get(path)).toMatchObject({ status: 'active', inactiveIn: [] });

    const seenBy = async (admin, { lab }) => [
      (await admin.get(`/users?q=${doctor.email}`)).items[0].status,
      (await admin.get('/access/review?limit=200')).items.find(({ userId }) => userId === doctor.id).status,
      (await admin.get(`/access/who-can?permission=revise:procedure&unitId=${lab.id}`)).items.some(
        ({ id }) => id === doctor.id,
      ),
      (await admin.get(`${path}/permissions/revise:procedure/${lab.id}`)).reason,
    ];
    expect(await seenBy(adminOfA, a)).toEqual(['inactive', 'inactive', false, 'not-active']);
    expect(await seenBy(adminOfB, b)).toEqual(['active', 'active', true, 'role']);

    expect(await outcomeOf(adminOfB, `POST ${path}/activate`)).toBe('409 wrong-status');
    expect(await outcomeOf(adminOfB, `POST ${path}/activate?billingEntityId=${a.billingEntity.id}`)).toBe(
      '404 not-found',
    );
    expect(await outcomeOf(adminOfA, `POST ${path}/reset-password`)).toBe('403 missing-permission');
    expect(await outcomeOf(adminOfB, `PATCH ${path}`, { phone: '1' })).toBe('200');

    await adminOfB.post(`${path}/deactivate`);
    expect([await outcomeOf(doctor, 'GET /me'), await logInOutcome(doctor)]).toEqual(
      Array(2).fill('401 unauthenticated'),
    );
    await adminOfA.post(`${path}/activate`);
    expect(await worksIn(await logIn(stack, doctor.email))).toEqual([true, false]);
  });

  it("is no bar to another's invitation, and is not undone by it or by one of its own", async () => {
    const doctor = await a.hire('doctor');
    await adminOfA.post(`/users/${doctor.id}/deactivate`);
    expect(await inviteAndAccept(adminOfA, doctor, a)).toBe('409 wrong-status');
    expect(await logInOutcome(doctor)).toBe('401 unauthenticated');
    expect(await inviteAndAccept(adminOfB, doctor, b)).toBe('200');
    expect(await worksIn(await logIn(stack, doctor.email))).toEqual([false, true]);
    expect((await adminOfA.get(`/users/${doctor.id}`)).status).toBe('inactive');
  });

  it("outlasts the Superuser's closing and reopening of the account, which no one clinic can undo", async () => {
    const doctor = await inBoth();
    const path = `/users/${doctor.id}`;
    await a.superuser.post(`${path}/deactivate?billingEntityId=${a.billingEntity.id}`);
    await a.superuser.post(`${path}/deactivate`);
    expect(await outcomeOf(adminOfB, `POST ${path}/activate`)).toBe('403 missing-permission');
    expect(await logInOutcome(doctor)).toBe('401 unauthenticated');
    await a.superuser.post(`${path}/activate`);
    expect(await worksIn(await logIn(stack, doctor.email))).toEqual([false, true]);
  });
});

it("counts each tenant's limits alone, so another's 200 overrides don't stop a deny", async () => {
  const person = await a.hire('doctor', { role: 'viewer', unitId: b.billingEntity.id });
  const names = PERMISSION_NAMES.filter((name) => PERMISSIONS[name].roles.length > 0);
  const deny = (name, unitId) =>
    outcomeOf(a.superuser, `PUT /users/${person.id}/permissions/${name}/${unitId}`, { effect: 'deny' });
  const inB = b.lab.unitPath.flatMap((unitId) => names.map((name) => [name, unitId] as const));
  for (const [name, unitId] of inB.slice(0, 200)) await deny(name, unitId);
  expect(await deny(...inB[200])).toBe('409 too-many-holdings');
  expect(await deny('revise:procedure', a.lab.id)).toBe('200');
});

it('lets a Billing Entity Admin require an authenticator, which closes their own tenant and no other', async () => {
  const strict = await Clinic.create();
  const [chief, lower] = await Promise.all([strict.as('billing-entity-admin'), strict.as('organisation-admin')]);
  const doctor = await a.hire('doctor', { role: 'doctor', unitId: strict.lab.id });
  const edit = (admin, body, { billingEntity } = strict) =>
    outcomeOf(admin, `PATCH /billing-entities/${billingEntity.id}`, body);
  expect(await edit(lower, { requireTotp: true })).toBe('403 missing-permission');
  expect(await edit(chief, { requireTotp: true, name: 'Renamed' })).toBe('403 missing-permission');
  expect(await edit(chief, { requireTotp: true }, a)).toBe('404 not-found');
  expect(await edit(chief, { requireTotp: true })).toBe('200');

  await eventually(async () => expect(await outcomeOf(lower, 'GET /users')).toBe('403 totp-enrolment-required'));
  expect((await doctor.get(`/me/permissions?unitId=${strict.lab.id}`)).permissions).toEqual([]);
  expect(await worksIn(doctor)).toEqual([true, false]);
  expect(await doctor.get('/me/totp')).toMatchObject({ enabled: false, required: true });
});
