import { permissionsOf } from '@beatbox/access';
import { Clinic, eventually, outcomeOf, TestStack, unique } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

const SIGN = 'confirm-ecg:reportpage';
const NURSING = ['create:patient', 'view:patient'];
let clinic: Clinic, rival: Clinic, admin, labAdmin, lab;

beforeAll(async () => {
  [clinic, rival] = await Promise.all([Clinic.create(), Clinic.create()]);
  [admin, labAdmin] = await Promise.all([clinic.as('billing-entity-admin'), clinic.as('lab-admin')]);
  lab = clinic.lab;
});

const draft = (permissions = NURSING) => ({ unitId: clinic.billingEntity.id, name: unique('Nurse'), permissions });
const define = (permissions?: string[]) => admin.post('/roles', draft(permissions));
const holderOf = (role) => clinic.hire({ role: role.id, unitId: lab.id });
const heldBy = async (person) => (await person.get(`/me/permissions?unitId=${lab.id}`)).permissions;
const giving = (person, role) => `PUT /users/${person.id}/roles/${role.id}/${lab.id}`;

describe('making an own role', () => {
  it('starts from a copy of a default role, less what assigns', async () => {
    const copy = (copyOf) => admin.post('/roles', { ...draft(), permissions: undefined, copyOf });
    expect((await copy('doctor')).permissions).toEqual(permissionsOf('doctor'));
    expect((await copy('lab-admin')).permissions).toEqual(
      permissionsOf('lab-admin').filter((name) => !name.startsWith('assign-')),
    );
  });

  it('is refused, and makes nothing, beyond what its maker could delegate', async () => {
    const denied = await clinic.hire('billing-entity-admin');
    await clinic.superuser.put(`/users/${denied.id}/permissions/manage:integration/${lab.id}`, { effect: 'deny' });
    const { name } = await define();
    const before = await admin.get('/roles');
    for (const [maker, body, outcome] of [
      [admin, draft(['assign-non-admin-role:user']), '400 invalid-request'],
      [clinic.superuser, draft(['confirm-on-behalf:reportpage']), '403 superuser-only'],
      [denied, draft(['manage:integration']), '403 not-delegable'],
      [labAdmin, draft(), '403 missing-permission'],
      [admin, { ...draft(), unitId: lab.id }, '400 invalid-request'],
      [admin, { ...draft(), copyOf: 'doctor' }, '400 invalid-request'],
      [admin, { ...draft(), name: 'doctor' }, '409 duplicate-name'],
      [admin, { ...draft(), name: name.toUpperCase() }, '409 duplicate-name'],
    ])
      expect([body, await outcomeOf(maker, 'POST /roles', body)]).toEqual([body, outcome]);
    expect(await admin.get('/roles')).toEqual(before);
  });

  it('leaves the default roles fixed', async () => {
    expect(await outcomeOf(clinic.superuser, 'PATCH /roles/doctor', { permissions: [] })).toBe('400 invalid-request');
    expect(await outcomeOf(clinic.superuser, 'DELETE /roles/doctor')).toBe('400 invalid-request');
  });
});

describe('giving an own role', () => {
  it('works in an invitation, and is known to why, who-can, the preview, the lists and the review', async () => {
    const role = await define([...NURSING, SIGN]);
    const named = { role: role.id, roleName: role.name };
    const email = `${unique('nurse')}@clinic.test`;
    const roles = [{ role: role.id, unitId: lab.id }];
    await labAdmin.post('/users', { email, firstName: 'Nat', lastName: 'Nurse', roles });
    const token = await TestStack.shared.mailbox.nextToken(email);
    expect((await TestStack.shared.anonymous.post('/auth/invitation', { token })).roles).toMatchObject([named]);

    const nurse = await holderOf(role);
    expect(await heldBy(nurse)).toEqual([...NURSING, SIGN]);
    expect((await labAdmin.get(`/users/${nurse.id}/permissions/${SIGN}/${lab.id}`)).source).toMatchObject(named);
    expect((await labAdmin.get(`/access/who-can?permission=${SIGN}&unitId=${lab.id}`)).items).toMatchObject([
      { id: nurse.id, source: named },
    ]);
    expect((await labAdmin.get(`/users?role=${role.id}&status=active`)).items).toMatchObject([{ roles: [named] }]);
    expect(await labAdmin.post(`/users/${nurse.id}/preview`, { action: 'take-role', ...roles[0] })).toMatchObject({
      removed: [...NURSING, SIGN],
      removedRoles: [named],
    });
    expect((await labAdmin.get('/access/review.csv')).toString()).toContain(`,${role.name}\r\n`);
    expect((await labAdmin.get(`/access/catalogue?unitId=${lab.id}`)).roles).toContainEqual(
      expect.objectContaining({ id: role.id, label: role.name, assignable: true }),
    );
    expect(await labAdmin.get(`/roles/${role.id}`)).toMatchObject({ holderCount: 2 });
  });

  it('needs the right to delegate all that is in it, for as long as it lasts', async () => {
    const [role, person] = await Promise.all([define(['manage:integration']), clinic.hire('viewer')]);
    expect(await outcomeOf(labAdmin, giving(person, role))).toBe('403 not-delegable');
    const expiresAt = new Date(Date.now() + 86_400_000).toISOString();
    const unitId = clinic.billingEntity.id;
    const locum = await clinic.hire({ role: 'billing-entity-admin', unitId, expiresAt });
    expect(await outcomeOf(locum, giving(person, role))).toBe('403 outlasts-own-rights');
    expect(await outcomeOf(locum, giving(person, role), { expiresAt })).toBe('200');
    expect(await outcomeOf(locum, `PATCH /roles/${role.id}`, { permissions: ['view:audit'] })).toBe(
      '403 outlasts-own-rights',
    );
  });

  it('is for its own billing entity alone', async () => {
    const role = await define();
    const [outsider, doctor] = await Promise.all([rival.as('billing-entity-admin'), rival.as('doctor')]);
    for (const actor of [outsider, rival.superuser])
      expect(await outcomeOf(actor, `PUT /users/${doctor.id}/roles/${role.id}/${rival.lab.id}`)).toBe('404 not-found');
    expect((await outsider.get('/roles')).items).toEqual([]);
    expect((await outsider.get(`/access/catalogue?unitId=${lab.id}`)).roles).toHaveLength(10);
  });
});

describe('changing an own role', () => {
  it('shows whom it affects, binds them by the time that it answers, and is audited at their unit', async () => {
    const role = await define();
    const [nurse, alsoViewer] = await Promise.all([holderOf(role), holderOf(role)]);
    await labAdmin.put(`/users/${alsoViewer.id}/roles/viewer/${lab.id}`);
    const change = { permissions: ['create:patient', 'edit:patient'] };
    const effect = await admin.post(`/roles/${role.id}/preview`, change);
    expect(effect).toMatchObject({ added: ['edit:patient'], removed: ['view:patient'] });
    expect(Object.fromEntries(effect.affected.map(({ id, removed }) => [id, removed]))).toEqual({
      [nurse.id]: ['view:patient'],
      [alsoViewer.id]: [],
    });
    expect(await outcomeOf(nurse, 'GET /patients')).toBe('200');

    expect(await admin.patch(`/roles/${role.id}`, change)).toMatchObject({ ...change, ...effect });
    expect(await outcomeOf(nurse, 'GET /patients')).toBe('403 missing-permission');
    await eventually(async () =>
      expect((await labAdmin.get('/audit?action=identity.edit-role')).items).toMatchObject([
        { recordIds: expect.arrayContaining([nurse.id]), detail: { removed: 'view:patient', roleName: role.name } },
      ]),
    );
  });

  it('is not for an admin who holds it, though they may rename it', async () => {
    const [role, holder] = await Promise.all([define(), clinic.hire('billing-entity-admin')]);
    await clinic.superuser.put(giving(holder, role).slice(4));
    const path = `/roles/${role.id}`;
    expect(await outcomeOf(holder, `PATCH ${path}`, { permissions: [SIGN] })).toBe('403 own-account');
    expect(await outcomeOf(holder, `DELETE ${path}`)).toBe('403 own-account');
    expect(await holder.patch(path, { name: 'Registrar' })).toMatchObject({ name: 'Registrar', permissions: NURSING });
  });

  it('takes a deleted role from everyone, even from someone who is being given it', async () => {
    const role = await define();
    const [nurse, other] = await Promise.all([holderOf(role), clinic.hire('viewer')]);
    expect(await heldBy(nurse)).toEqual(NURSING);
    await Promise.all([admin.delete(`/roles/${role.id}`), outcomeOf(labAdmin, giving(other, role))]);
    expect(await heldBy(nurse)).toEqual([]);
    expect((await other.get('/me')).roles).toMatchObject([{ role: 'viewer' }]);
    expect(await outcomeOf(labAdmin, giving(other, role))).toBe('404 not-found');
  });
});

describe('widening an own role', () => {
  it("gives no service account or mapping more than its owner could, and then rests on the owner's rights", async () => {
    const [role, owner] = await Promise.all([define(), clinic.hire('organisation-admin')]);
    const mapping = await labAdmin.post('/group-mappings', { group: 'Nurses', role: role.id, unitId: lab.id });
    const roles = [{ role: role.id, unitId: lab.id }];
    const { id } = await owner.post('/service-accounts', { name: 'Robot', unitId: lab.id, roles });
    const widen = (permission) => outcomeOf(admin, `PATCH /roles/${role.id}`, { permissions: [permission] });
    expect(await widen('manage:integration')).toBe('409 beyond-owner');
    await admin.post(`/agents/${mapping.id}/adopt`);
    expect(await widen('manage-security:businessunit')).toBe('409 beyond-owner');
    expect((await admin.get(`/roles/${role.id}`)).permissions).toEqual(NURSING);

    expect(await widen('manage:integration')).toBe('200');
    expect(await outcomeOf(labAdmin, `POST /agents/${mapping.id}/adopt`)).toBe('403 missing-permission');
    await admin.delete(`/roles/${role.id}`);
    expect(await outcomeOf(admin, `GET /group-mappings/${mapping.id}`)).toBe('404 not-found');
    expect((await owner.get(`/service-accounts/${id}`)).roles).toEqual([]);
  });

  it('lets nobody sign until a second admin, who does not hold it, approves', async () => {
    await admin.put(`/billing-entities/${clinic.billingEntity.id}/approval-policy`, { required: true });
    const role = await define();
    const [nurse, holder, second] = await Promise.all([
      holderOf(role),
      clinic.hire('billing-entity-admin', { role: role.id, unitId: lab.id }),
      clinic.hire('billing-entity-admin'),
    ]);
    const widen = () => admin.patch(`/roles/${role.id}`, { permissions: ['view:patient', SIGN] });
    expect(await widen()).toMatchObject({ permissions: ['view:patient'], added: [], awaitingApproval: [SIGN] });
    await admin.patch(`/roles/${role.id}`, { permissions: ['view:patient'] });
    expect((await admin.get('/approvals')).items).toEqual([]);

    await widen();
    const [request] = (await second.get('/approvals')).items;
    expect(request).toMatchObject({ action: 'widen-role', roleName: role.name, permissions: [SIGN], mayApprove: true });
    const approve = `POST /approvals/${request.id}/approve`;
    expect(await outcomeOf(admin, approve)).toBe('403 not-a-second-admin');
    expect(await outcomeOf(holder, approve)).toBe('403 own-account');
    expect(await heldBy(nurse)).toEqual(['view:patient']);
    expect(await outcomeOf(second, approve)).toBe('204');
    expect(await heldBy(nurse)).toEqual(['view:patient', SIGN]);
  });
});
