import { Clinic, eventually, Procedures } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let clinic, admin, signed, siblingLab;

beforeAll(async () => {
  clinic = await Clinic.create();
  const make = new Procedures(clinic);
  [admin, siblingLab] = await Promise.all([clinic.as('billing-entity-admin'), clinic.addLab()]);
  signed = await Promise.all([1, 2, 3].map(() => make.at('abp', 'finalised')));
  await make.confirm(await make.act(signed[0], 'revise', { reason: 'A second signature is no second report.' }));
  await Promise.all([
    make.at('abp', 'rejected'),
    make.at('holter', 'finalised'),
    make.at('ecg', 'enrolled', { labId: siblingLab.id }),
    new Procedures(await Clinic.create()).at('abp', 'finalised'),
  ]);
});

const volumesFor = async (person, query = '') =>
  (await person.get(`/figures/turnaround${query}`)).items.map(({ labId, type, volumes }) => ({
    labId,
    type,
    ...volumes,
  }));

describe('turnaround', () => {
  it('counts by lab and type what the caller may view', async () => {
    const own = [
      { labId: clinic.lab.id, type: 'abp', enrolled: 4, finalised: 3, rejected: 1, retracted: 0 },
      { labId: clinic.lab.id, type: 'holter', enrolled: 1, finalised: 1, rejected: 0, retracted: 0 },
    ];
    const sibling = { labId: siblingLab.id, type: 'ecg', enrolled: 1, finalised: 0, rejected: 0, retracted: 0 };
    await eventually(async () => expect(new Set(await volumesFor(admin))).toEqual(new Set([...own, sibling])));
    const doctor = await clinic.hire('doctor');
    expect(await volumesFor(doctor)).toEqual(own);
    expect(await volumesFor(doctor, `?unitId=${siblingLab.id}`)).toEqual([]);
    await clinic.superuser.put(`/users/${doctor.id}/permissions/view-abp:procedure/${clinic.lab.id}`, {
      effect: 'deny',
    });
    expect(await volumesFor(doctor)).toEqual([own[1]]);
  });

  it("gives the median and 90th percentile of the times in the procedures' histories", async () => {
    const totals = await Promise.all(
      signed.map(async ({ id }) => {
        const { items } = await admin.get(`/procedures/${id}/events`);
        const first = (status) => Math.min(...items.filter(({ to }) => to === status).map(({ at }) => Date.parse(at)));
        return (first('finalised') - first('enrolled')) / 1000;
      }),
    );
    const [, middle, longest] = totals.sort((a, b) => a - b);
    await eventually(async () =>
      expect((await admin.get('/figures/turnaround?type=abp')).items[0].stages).toMatchObject({
        analysis: { count: 0, medianSeconds: null },
        total: {
          count: 3,
          medianSeconds: expect.closeTo(middle),
          p90Seconds: expect.closeTo(middle + 0.8 * (longest - middle)),
        },
      }),
    );
  });
});

describe('finalised counts', () => {
  it("count each of the tenant's procedures once, by billing entity and month", async () => {
    const sum = (items, column) => items.reduce((total, item) => total + item[column], 0);
    await eventually(async () => {
      const { items } = await admin.get('/figures/finalised');
      expect(new Set(items.map((item) => item.billingEntityName))).toEqual(new Set([clinic.billingEntity.name]));
      expect(['holter', 'ecg', 'abp', 'total'].map((column) => sum(items, column))).toEqual([1, 0, 3, 4]);
    });
    expect((await admin.get('/figures/finalised?to=2001-01')).items).toEqual([]);
  });
});

it('goes on counting a retracted report, and says how many there are', async () => {
  const own = await Clinic.create();
  const { id } = await new Procedures(own).at('abp', 'finalised');
  await (await own.as('doctor')).post(`/procedures/${id}/retract`, { reason: 'The wrong patient.' });
  const figures = (name: string) => own.superuser.get(`/figures/${name}?unitId=${own.lab.id}`);
  await eventually(async () =>
    expect(await figures('finalised')).toMatchObject({ items: [{ total: 1, retracted: 1 }] }),
  );
  expect(await figures('turnaround')).toMatchObject({
    items: [{ volumes: { finalised: 1, retracted: 1 }, stages: { total: { count: 1 } } }],
  });
});
