import type { Page, Procedure } from '@beatbox/contracts';
import { Clinic, eventually, outcomeOf, Procedures } from '@beatbox/testing';
import { expect, it } from '@jest/globals';

it('a lab that requires a review lets nothing be signed until someone who does not sign has seen it', async () => {
  const clinic = await Clinic.create();
  const make = new Procedures(clinic);
  const [doctor, technician] = await Promise.all([clinic.as('doctor'), clinic.as('cardiac-tech')]);
  const [procedure, other] = await Promise.all([make.at('abp', 'unreviewed'), make.at('abp', 'unreviewed')]);
  const { id, version } = procedure;
  const waitingFor = async (person: typeof doctor): Promise<string[]> =>
    (await person.get<Page<Procedure>>('/procedures?needsMyAction=true')).items.map((row) => row.id).sort();
  const requireReview = async (on: boolean): Promise<unknown> =>
    clinic.superuser.patch(`/labs/${clinic.lab.id}`, { requireReview: on });
  expect(await outcomeOf(technician, `POST /procedures/${id}/mark-reviewed`)).toBe('409 only-awaits-review');

  await requireReview(true);
  expect(await outcomeOf(doctor, `POST /procedures/${id}/confirm`, { version })).toBe('409 only-reviewed');
  await eventually(async () => expect(await waitingFor(technician)).toEqual([id, other.id].sort()));
  expect(await waitingFor(doctor)).toEqual([]);
  expect(await outcomeOf(doctor, `POST /procedures/${id}/mark-reviewed`)).toBe('403 only-not-signer');
  const unchanged = await doctor.get<Procedure>(`/procedures/${id}`);
  expect(unchanged).toMatchObject({ version, status: 'unreviewed', awaitsReview: true });
  expect(unchanged.allowedActions.filter((action) => action === 'confirm' || action === 'mark-reviewed')).toEqual([]);

  const reviewed = await technician.post<Procedure>(`/procedures/${id}/mark-reviewed`, { version });
  expect(reviewed).toMatchObject({ status: 'reviewed', awaitsReview: false });
  expect([await waitingFor(doctor), await waitingFor(technician)]).toEqual([[id], [other.id]]);
  expect((await make.confirm(reviewed)).status).toBe('finalised');

  await requireReview(false);
  await eventually(async () => expect(await waitingFor(doctor)).toEqual([other.id]));
  expect((await make.confirm(other)).status).toBe('finalised');
});
