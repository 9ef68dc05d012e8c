import { lookUpUserRights } from '@beatbox/contracts';
import { Clinic, outcomeOf, TestStack } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';

const SIGN = 'confirm-ecg:reportpage';
let clinic, rival, root, lab, sibling, facility, admin, doctor, denied, granted, fromAbove, inactive, outsider;

beforeAll(async () => {
  [clinic, rival] = [await Clinic.create(), await Clinic.create()];
  ({ superuser: root, lab, facility } = clinic);
  sibling = await clinic.addLab();
  admin = await clinic.as('lab-admin');
  doctor = await clinic.hire('doctor', { role: 'reviewer', unitId: rival.lab.id });
  [denied, granted, inactive] = [await clinic.hire('doctor'), await clinic.hire('viewer'), await clinic.hire('doctor')];
  fromAbove = await clinic.hire({ role: 'doctor', unitId: facility.id }, 'viewer');
  outsider = await rival.as('doctor');
  await admin.put(`/users/${denied.id}/permissions/${SIGN}/${lab.id}`, { effect: 'deny' });
  await admin.put(`/users/${granted.id}/permissions/${SIGN}/${lab.id}`, { effect: 'grant' });
  await admin.post(`/users/${inactive.id}/deactivate`);
});

const idsOf = (people) => people.map(({ id }) => id).sort();

describe('the catalogue', () => {
  it('marks what the caller may assign at a unit', async () => {
    const assignable = async (person, { id }) => {
      const { roles, permissions } = await person.get(`/access/catalogue?unitId=${id}`);
      return [...roles, ...permissions].filter((item) => item.assignable).map((item) => item.id ?? item.name);
    };
    const own = await assignable(admin, lab);
    expect(own).toEqual(expect.arrayContaining(['doctor', SIGN, 'view:user']));
    expect(own.filter((name) => /-admin$|^manage|on-behalf/.test(name))).toEqual([]);
    expect((await assignable(root, facility)).filter((name) => /-admin$/.test(name))).toEqual(['facility-admin']);
    expect([await assignable(admin, sibling), await assignable(doctor, lab)]).toEqual([[], []]);
  });
});

describe('why', () => {
  const why = (user, asker = admin) => asker.get(`/users/${user.id}/permissions/${SIGN}/${lab.id}`);

  it('names the role or override that decides', async () => {
    const source = { role: null, unitId: lab.id, expiresAt: null };
    expect(await why(doctor)).toEqual({
      permission: SIGN,
      allowed: true,
      reason: 'role',
      source: { ...source, role: 'doctor' },
    });
    expect(await why(granted)).toMatchObject({ allowed: true, reason: 'grant', source });
    expect(await why(denied)).toMatchObject({ allowed: false, reason: 'deny', source });
    expect(await why(inactive)).toMatchObject({ allowed: false, reason: 'not-active' });
    expect(await why(admin)).toMatchObject({ allowed: false, reason: 'not-held', source: null });
    expect(await denied.get(`/me/permissions/${SIGN}/${lab.id}`)).toEqual(await why(denied));
  });

  it("names nothing outside the asker's reach", async () => {
    expect(await why(fromAbove)).toMatchObject({ allowed: true, source: null });
    expect(await why(fromAbove, root)).toMatchObject({ source: { role: 'doctor', unitId: facility.id } });
    const grid = (user, unit) => outcomeOf(admin, `GET /users/${user.id}/permissions?unitId=${unit.id}`);
    expect(await grid(fromAbove, facility)).toBe('403 missing-permission');
    expect([await grid(doctor, rival.lab), await grid(outsider, lab)]).toEqual(['404 not-found', '404 not-found']);
  });

  it("gives a grid that agrees with the user's own permissions", async () => {
    const { decisions } = await admin.get(`/users/${denied.id}/permissions?unitId=${lab.id}`);
    expect(decisions).toHaveLength(67);
    expect(decisions.filter(({ allowed }) => allowed).map(({ permission }) => permission)).toEqual(
      (await denied.get(`/me/permissions?unitId=${lab.id}`)).permissions,
    );
  });
});

describe('who can', () => {
  it('lists the active holders, for an admin and for a colleague', async () => {
    const holders = idsOf([doctor, granted, fromAbove]);
    expect(idsOf((await admin.get(`/access/who-can?permission=${SIGN}&unitId=${lab.id}`)).items)).toEqual(holders);
    const colleagues = `/labs/${lab.id}/colleagues?permission=${SIGN}`;
    for (const asker of [denied, root]) expect(idsOf((await asker.get(colleagues)).items)).toEqual(holders);
    expect((await denied.get(colleagues)).items).toContainEqual({ id: doctor.id, name: 'Test Doctor' });
    expect(await outcomeOf(admin, `GET ${colleagues}`)).toBe('403 missing-permission');
    expect(await outcomeOf(outsider, `GET ${colleagues}`)).toBe('404 not-found');
    expect(await outcomeOf(doctor, `GET /labs/${rival.lab.id}/colleagues?permission=${SIGN}`)).toMatch(/^403/);
  });

  it('answers another service about one user', async () => {
    const bus = await TestStack.shared.bus();
    const ask = ({ id }) => bus.ask({ ...lookUpUserRights, callers: ['cli'] }, { userId: id, unitPath: lab.unitPath });
    const answers = await Promise.all([doctor, denied, inactive, { id: randomUUID() }].map(ask)).finally(() =>
      bus.close(),
    );
    expect(answers.map((answer) => answer && [answer.active, answer.permissions.includes(SIGN)])).toEqual([
      [true, true],
      [true, false],
      [false, true],
      null,
    ]);
  });
});

describe('a preview', () => {
  const preview = (user, change) => root.post(`/users/${user.id}/preview`, change);

  it('shows what a change would add and remove, and changes nothing', async () => {
    const before = await denied.get('/me');
    const cleared = await preview(denied, { action: 'clear-override', permission: SIGN, unitId: lab.id });
    expect(cleared).toMatchObject({ added: [SIGN], removed: [], below: [] });
    expect(await preview(denied, { action: 'take-access', unitId: lab.id })).toMatchObject({
      removed: (await denied.get(`/me/permissions?unitId=${lab.id}`)).permissions,
      removedRoles: [{ role: 'doctor' }],
      removedOverrides: [{ permission: SIGN }],
    });
    expect(await denied.get('/me')).toEqual(before);
  });

  it('shows a lower unit where the outcome differs', async () => {
    const { removed, below } = await preview(fromAbove, { action: 'take-role', role: 'doctor', unitId: facility.id });
    expect(removed).toContain('view:patient');
    expect(below).toMatchObject([{ unitId: lab.id, removed: expect.arrayContaining([SIGN]) }]);
    expect(below[0].removed).not.toContain('view:patient');
  });

  it('is refused as the change would be', async () => {
    const change = { action: 'give-role', role: 'lab-admin', unitId: lab.id };
    expect(await outcomeOf(admin, `POST /users/${doctor.id}/preview`, change)).toBe('403 missing-permission');
  });
});

describe('a batch check', () => {
  const check = async (asker, ...questions) => {
    const checks = questions.map(([user, unit]) => ({ userId: user?.id, permission: 'view:patient', unitId: unit.id }));
    return (await asker.post('/access/check', { checks })).results.map(({ allowed }) => allowed);
  };

  it('answers for oneself, and for users and units that the caller may view', async () => {
    const nowhere = { id: randomUUID() };
    expect(await check(doctor, [null, lab], [null, sibling], [doctor, rival.lab], [null, nowhere])).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect(await check(admin, [doctor, lab], [inactive, lab], [nowhere, lab])).toEqual([true, false, false]);
  });

  it('tells nothing about anyone or anywhere else', async () => {
    const hidden = [
      [doctor, rival.lab],
      [outsider, rival.lab],
      [await clinic.as('facility-admin'), lab],
    ];
    expect(await check(root, ...hidden)).toEqual([true, true, true]);
    expect(await check(admin, ...hidden)).toEqual([false, false, false]);
    expect(await check(denied, [doctor, lab])).toEqual([false]);
  });
});

describe('the access review', () => {
  it('exports each holding in reach and no other, with no cell that a spreadsheet would run', async () => {
    await granted.patch('/me', { lastName: '=1+1' });
    const text = (await admin.get('/access/review.csv')).toString();
    const [heading, accessAndRoleOfSix, overrides] = [1, 12, 2];
    expect(text.trim().split('\r\n')).toHaveLength(heading + accessAndRoleOfSix + overrides);
    expect(text).toContain(`'=1+1,Test,${granted.email},active,grant,${SIGN},${lab.name},lab,`);
    for (const hidden of [rival.lab.id, facility.id, outsider.email]) expect(text).not.toContain(hidden);
  });

  it('pages without losing or repeating a row', async () => {
    const pages = [await admin.get('/access/review?limit=3')];
    while (pages.at(-1).nextCursor)
      pages.push(await admin.get(`/access/review?limit=3&cursor=${pages.at(-1).nextCursor}`));
    expect(pages.flatMap(({ items }) => items)).toEqual((await admin.get('/access/review')).items);
  });
});
