import { PERMISSIONS, ROLE_IDS } from '@beatbox/access';
import { type Lab, lookUpLab, type Page, type Unit, unitChanged, type UnitNode } from '@beatbox/contracts';
import { Clinic, eventually, unique } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let clinic: Clinic, other: Clinic, sibling: Lab;
const idsOf = ({ items }: Page<{ id: string }>) => items.map(({ id }) => id).sort();
const outline = (nodes: UnitNode[]): unknown[] => nodes.map(({ id, children }) => [id, ...outline(children)]);

beforeAll(async () => {
  [clinic, other] = await Promise.all([Clinic.create({ name: 'Zürich 100%' }), Clinic.create({ name: 'Zürich 100%' })]);
  sibling = await clinic.addLab({ name: 'Annexe' });
});

describe('each role', () => {
  const levels = [
    ['billing-entity', 'billing-entities', 'billingEntity'],
    ['organisation', 'organisations', 'organisation'],
    ['facility', 'facilities', 'facility'],
    ['lab', 'labs', 'lab'],
  ] as const;
  let own: Clinic;
  beforeAll(async () => void (own = await Clinic.create()));

  it.each(ROLE_IDS)(
    '%s reads, edits and creates just what the role model says, and nothing elsewhere',
    async (role) => {
      const person = await own.as(role);
      const status = async (method: string, path: string, body?: object) =>
        (await person.send(method, path, body)).status;
      for (const [level, collection, key] of levels) {
        const mayView = PERMISSIONS[`view-${level}:businessunit`].roles.includes(role);
        const mayWrite = PERMISSIONS[`create-edit-${level}:businessunit`].roles.includes(role);
        const [here, there] = [`/${collection}/${own[key].id}`, `/${collection}/${other[key].id}`];
        const name = unique('Renamed');
        const fresh = { name: unique('New'), country: 'NZ', ...(level === 'lab' && { timeZone: 'Pacific/Auckland' }) };
        expect({
          level,
          read: await status('GET', here),
          edit: await status('PATCH', here, { name }),
          create: await status('POST', `/${collection}`, { ...fresh, parentId: own[key].parentId }),
          elsewhere: [
            await status('GET', there),
            await status('PATCH', there, { name }),
            await status('POST', `/${collection}`, { ...fresh, parentId: other[key].parentId }),
          ],
          stored: (await own.stack.query('select from business_units.units where name = any($1)', [[name, fresh.name]]))
            .length,
        }).toEqual({
          level,
          read: mayView ? 200 : 404,
          edit: mayWrite ? 200 : mayView ? 403 : 404,
          create: mayWrite ? 201 : 403,
          elsewhere: [404, 404, mayWrite ? 404 : 403],
          stored: mayWrite ? 2 : 0,
        });
      }
    },
  );
});

describe('a unit', () => {
  it('may not repeat a name under one parent, whatever its case', async () => {
    const admin = await clinic.as('facility-admin');
    const twin = { name: 'ANNEXE', country: 'AU', timeZone: 'UTC', parentId: clinic.facility.id };
    expect((await admin.send('POST', '/labs', twin)).body).toMatchObject({ status: 409, code: 'unit-name-taken' });
    expect((await admin.send('PATCH', `/labs/${clinic.lab.id}`, { name: 'annexe' })).status).toBe(409);
    await other.addLab({ name: 'Annexe' });
  });

  it('names the field that is wrong', async () => {
    const wrong = { country: 'XX', timeZone: 'Mars/Olympus', abpThresholds: 'japanese' };
    const { body } = await clinic.superuser.send<{ errors: { field: string }[] }>(
      'PATCH',
      `/labs/${sibling.id}`,
      wrong,
    );
    expect(body.errors.map(({ field }) => field).sort()).toEqual(['abpThresholds', 'country', 'timeZone']);
    const misplaced = { name: 'Lost', country: 'AU', timeZone: 'UTC', parentId: clinic.organisation.id };
    expect((await clinic.superuser.send('POST', '/labs', misplaced)).status).toBe(400);
  });

  it('keeps simultaneous edits, and tells the other services of each', async () => {
    const lab = await other.addLab();
    expect(lab.abpThresholds).toBe('european');
    const edits = [{ abpThresholds: 'us' }, { requireMedicare: true }, { name: 'Moved' }];
    await Promise.all(edits.map((edit) => other.superuser.patch(`/labs/${lab.id}`, edit)));

    const bus = await clinic.stack.bus('procedures');
    expect(await bus.ask(lookUpLab, { id: lab.id })).toMatchObject(Object.assign({}, ...edits));
    const filter_subjects = bus.names.onStream('facts', unitChanged.name);
    const facts = await bus.jetStream.consumers.get(bus.names.stream('facts'), { filter_subjects });
    const told: { id: string; version: number }[] = [];
    await eventually(async () => {
      for await (const fact of await facts.fetch({ max_messages: 5000, expires: 1000 }))
        told.push(fact.json<{ data: { id: string; version: number } }>().data);
      expect(told.filter(({ id }) => id === lab.id)).toMatchObject([
        { version: 1 },
        { version: 2 },
        { version: 3 },
        { version: 4, name: 'Moved' },
      ]);
    }).finally(() => bus.close());
  });
});

describe('the directory', () => {
  it('shows a Lab Admin the line above their lab, and never a sibling', async () => {
    const { billingEntity, organisation, facility, lab } = clinic;
    const admin = await clinic.as('lab-admin');
    const { roots } = await admin.get<{ roots: UnitNode[] }>('/units/tree');
    expect(outline(roots)).toEqual([[billingEntity.id, [organisation.id, [facility.id, [lab.id]]]]]);
    expect(idsOf(await admin.get('/units'))).toEqual(lab.unitPath.toSorted());
    expect(idsOf(await admin.get('/labs'))).toEqual([lab.id]);
    expect(idsOf(await admin.get('/assignable-labs'))).toEqual([lab.id]);
    expect((await admin.send('GET', `/labs/${sibling.id}`)).status).toBe(404);
    expect(await admin.get(`/units/tree?rootId=${other.facility.id}`)).toEqual({ roots: [], truncated: false });
  });

  it('says when a tree is cut short', async () => {
    const path = `/units/tree?rootId=${clinic.facility.id}&limit=2`;
    const { roots, truncated } = await clinic.superuser.get<{ roots: UnitNode[]; truncated: boolean }>(path);
    expect([outline(roots), truncated]).toEqual([[[clinic.facility.id, [sibling.id]]], true]);
  });

  it('searches within reach, blind to accents, with % as a plain character', async () => {
    const admin = await clinic.as('organisation-admin');
    for (const path of ['/units?q=zurich', '/labs?q=%25', '/me/labs?q=ZÜR', '/assignable-labs?q=100'])
      expect(idsOf(await admin.get(path))).toEqual([clinic.lab.id]);
    expect(idsOf(await admin.get(`/units?within=${other.billingEntity.id}`))).toEqual([]);
  });

  it('gives anyone their own labs, with what enrolment needs and no more', async () => {
    const { id, name, country, timeZone, unitPath } = clinic.lab;
    const viewer = await clinic.as('viewer');
    expect(await viewer.get('/me/labs')).toEqual({
      items: [{ id, name, country, timeZone, unitPath, requireMedicare: false, closed: false }],
      nextCursor: null,
    });
    expect((await viewer.send('GET', '/assignable-labs')).status).toBe(403);
    expect(idsOf(await clinic.superuser.get('/me/labs?q=zurich 100%25'))).toEqual(
      expect.arrayContaining([id, other.lab.id]),
    );
  });

  it('pages through the labs below a higher unit', async () => {
    const doctor = await clinic.hire({ role: 'doctor', unitId: clinic.organisation.id });
    const first = await doctor.get<Page<Unit>>('/me/labs?limit=1');
    const second = await doctor.get<Page<Unit>>(`/me/labs?limit=1&cursor=${first.nextCursor}`);
    expect([idsOf(first), idsOf(second), second.nextCursor]).toEqual([[sibling.id], [clinic.lab.id], null]);
  });
});
