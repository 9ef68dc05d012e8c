import {
  Clinic,
  connectAs,
  eventually,
  logIn,
  outcomeOf,
  PASSWORD,
  SingleSignOn,
  TestStack,
  unique,
} from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { acceptAs, newAddress, Scim } from '../directories/directory.fixtures';

const stack = TestStack.shared;
const SIGN = 'confirm-ecg:reportpage';
let clinic, chief, admin, second, doctor, locum, policy;

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();

beforeAll(async () => {
  clinic = await Clinic.create();
  [chief, admin, second, doctor, locum] = await Promise.all(
    [
      'billing-entity-admin',
      'lab-admin',
      'lab-admin',
      'doctor',
      { role: 'doctor', unitId: clinic.lab.id, expiresAt: inHours(2) },
    ].map((role) => clinic.hire(role)),
  );
  policy = `/billing-entities/${clinic.billingEntity.id}/approval-policy`;
  expect(await outcomeOf(admin, `PUT ${policy}`, { required: true })).toBe('403 missing-permission');
  await chief.put(policy, { required: true });
});

const signs = async (person) => (await person.get(`/me/permissions/${SIGN}/${clinic.lab.id}`)).allowed;
const asDoctor = ({ id }) => `/users/${id}/roles/doctor/${clinic.lab.id}`;
const override = ({ id }, permission = SIGN) => `/users/${id}/permissions/${permission}/${clinic.lab.id}`;
const approve = (by, { awaitingApproval: [{ approvalId }] }) => outcomeOf(by, `POST /approvals/${approvalId}/approve`);
const invite = (email) =>
  admin.post('/users', { email, firstName: 'A', lastName: 'B', roles: [{ role: 'doctor', unitId: clinic.lab.id }] });
const accept = async (email) =>
  stack.anonymous.post('/auth/accept-invitation', { token: await stack.mailbox.nextToken(email), password: PASSWORD });

describe("a billing entity that requires a second admin's approval", () => {
  it("does not let a Lab Admin's second address sign until another admin approves", async () => {
    const email = `${unique('second')}@clinic.test`;
    const invited = await invite(email);
    expect(invited).toMatchObject({ roles: [], awaitingApproval: [{ name: 'doctor' }] });
    await accept(email);
    const alias = await logIn(stack, email);
    expect(await approve(admin, invited)).toBe('403 not-a-second-admin');
    for (const name of ['view:user', 'edit:user', 'assign-non-admin-role:user'])
      await admin.put(override(alias, name), { effect: 'grant' });
    expect(await approve(alias, invited)).toBe('403 not-a-second-admin');
    // Nor may the two change places.
    expect(await approve(admin, await alias.put(asDoctor(await clinic.hire('viewer'))))).toBe('403 not-a-second-admin');
    expect(await signs(alias)).toBe(false);

    await eventually(() => expect(stack.mailbox.to(second.email).join()).toContain('waits for your approval'));
    expect((await second.get(`/approvals?userId=${alias.id}`)).items).toMatchObject([
      { action: 'give-role', role: 'doctor', user: { email }, askedBy: { id: admin.id }, mayApprove: true },
    ]);
    expect([await approve(second, invited), await signs(alias), await approve(second, invited)]).toEqual([
      '204',
      true,
      '404 not-found',
    ]);
    await eventually(async () =>
      expect((await chief.get('/audit?action=identity.approve-change')).items.map(({ actor }) => actor.id)).toContain(
        second.id,
      ),
    );
  });

  it('takes no approval from an admin who hides behind a grant that they have since taken back', async () => {
    const rights = ['view:user', 'edit:user', 'assign-non-admin-role:user'];
    const [alias, third] = await Promise.all([clinic.hire('viewer'), clinic.hire('viewer')]);
    for (const name of rights) await admin.put(override(alias, name), { effect: 'grant' });
    const asked = await alias.put(asDoctor(third));
    for (const name of rights) await admin.delete(override(alias, name));
    expect([await approve(admin, asked), await approve(second, asked)]).toEqual(['403 not-a-second-admin', '204']);
  });

  it('holds back a grant, a longer term, and the lifting or shortening of a deny, but nothing that takes away', async () => {
    const tech = await clinic.hire('cardiac-tech');
    const granted = await admin.put(override(tech), { effect: 'grant' });
    expect([await signs(tech), await approve(second, granted), await signs(tech)]).toEqual([false, '204', true]);

    const sooner = inHours(1);
    expect((await admin.put(asDoctor(locum), { expiresAt: sooner })).awaitingApproval).toEqual([]);
    expect(await admin.put(asDoctor(locum))).toMatchObject({ roles: [{ expiresAt: sooner }], awaitingApproval: [{}] });
    expect(await admin.delete(asDoctor(locum))).toMatchObject({ roles: [], awaitingApproval: [] });

    expect(await signs(doctor)).toBe(true);
    await admin.put(override(doctor), { effect: 'deny' });
    const shortened = await admin.put(override(doctor), { effect: 'deny', expiresAt: sooner });
    expect(shortened.overrides).toMatchObject([{ expiresAt: null }]);
    const cleared = await admin.delete(override(doctor));
    expect([await approve(second, shortened), await signs(doctor)]).toEqual(['404 not-found', false]);
    expect([await approve(second, cleared), await signs(doctor)]).toEqual(['204', true]);
  });

  it("counts a service account's request as its owner's, and takes no approval from one", async () => {
    const unitId = clinic.lab.id;
    const account = await chief.post('/service-accounts', {
      name: 'HR',
      unitId,
      roles: [{ role: 'lab-admin', unitId }],
    });
    const robot = await connectAs(stack, account);
    const person = await clinic.hire('viewer');
    const asked = await robot.put(asDoctor(person));
    expect(await approve(chief, asked)).toBe('403 not-a-second-admin');
    await second.post(`/approvals/${asked.awaitingApproval[0].approvalId}/decline`);
    expect(await approve(robot, await admin.put(asDoctor(person)))).toBe('403 not-a-second-admin');
    expect(await signs(person)).toBe(false);
  });

  it('follows an invitation into the account that it joins, whose owner may not approve it', async () => {
    const invited = await invite((await clinic.as('facility-admin')).email);
    const owner = await clinic.as('facility-admin');
    expect(await approve(owner, invited)).toBe('403 not-a-second-admin');
    await stack.anonymous.post('/auth/accept-invitation', {
      token: await eventually(
        () => /token=([\w-]+)/.exec(stack.mailbox.to(owner.email).filter((mail) => mail.includes('?token='))[1])![1],
      ),
    });
    expect([await signs(owner), await approve(chief, invited), await signs(owner)]).toEqual([false, '204', true]);
  });

  it("holds back what a group mapping gives, and counts it as its owner's request", async () => {
    const sso = await SingleSignOn.setUp(clinic, chief);
    const { group } = await admin.post('/group-mappings', { group: 'Doctors', role: 'doctor', unitId: clinic.lab.id });
    sso.provider.people.set('mia', {
      email: `${unique('mia')}@clinic.test`,
      groups: [group],
      given_name: 'Mia',
      family_name: 'Member',
    });
    try {
      const member = await sso.logIn('mia');
      const asked = await admin.get(`/users/${member.id}`);
      expect([await approve(admin, asked), await signs(await sso.logIn('mia'))]).toEqual([
        '403 not-a-second-admin',
        false,
      ]);
      expect([await approve(second, asked), await signs(await sso.logIn('mia'))]).toEqual(['204', true]);
    } finally {
      await sso.provider.stop();
    }
  });

  it("takes no approval from the admin whose directory put their second address in another admin's mapped group", async () => {
    const scim = await Scim.connect(chief, clinic);
    const { group } = await admin.post('/group-mappings', { group: 'Signers', role: 'doctor', unitId: clinic.lab.id });
    const email = newAddress();
    const { id } = await scim.ok('POST', '/Users', { userName: email });
    const alias = await acceptAs(email);
    const made = await scim.ok('POST', '/Groups', { displayName: group, members: [{ value: id }] });
    const asked = await chief.get(`/users/${id}`);
    expect(await approve(chief, asked)).toBe('403 not-a-second-admin');
    // The request outlasts a move to another group with the same role.
    await admin.post('/group-mappings', { group: 'Locums', role: 'doctor', unitId: clinic.lab.id });
    await scim.patch(`/Groups/${made.id}`, { op: 'replace', path: 'displayName', value: 'Locums' });
    expect([await approve(chief, asked), await signs(alias)]).toEqual(['403 not-a-second-admin', false]);
    expect([await approve(second, asked), await signs(alias)]).toEqual(['204', true]);
  });

  it('needs approval to stop requiring it', async () => {
    const { required, awaitingApproval } = await chief.put(policy, { required: false });
    const request = `POST /approvals/${awaitingApproval}/approve`;
    expect([required, await outcomeOf(chief, request)]).toEqual([true, '403 not-a-second-admin']);
    expect(await outcomeOf(await clinic.hire('billing-entity-admin'), request)).toBe('204');
    expect(await admin.get(policy)).toEqual({ required: false, awaitingApproval: null });
    expect(await signs(await clinic.hire('doctor'))).toBe(true);
  });
});
