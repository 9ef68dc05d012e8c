import { Clinic, Procedures, unique } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';

let clinic, procedures;

beforeAll(async () => {
  clinic = await Clinic.create();
  procedures = new Procedures(clinic);
});

/** Sends a request, and returns the way to send it again. */
async function sent(person, path, body?) {
  const headers = { 'idempotency-key': randomUUID() };
  const again = () => person.send('POST', path, body, headers);
  return { first: await again(), again };
}

const deny = ({ id }, permission, unit = clinic.lab) =>
  clinic.superuser.put(`/users/${id}/permissions/${permission}/${unit.id}`, { effect: 'deny' });

describe('a replayed Idempotency-Key', () => {
  it('shows no conclusion to someone who has lost the report page, and nothing once they have lost the study', async () => {
    const doctor = await clinic.hire('doctor');
    const { id } = await procedures.conclude(await procedures.at('ecg', 'unreviewed'));
    const { first, again } = await sent(doctor, `/procedures/${id}/mark-urgent`);
    expect(first.body.conclusion).toEqual(expect.any(String));
    await deny(doctor, 'view-reporting-ecg:reportpage');
    expect(await again()).toMatchObject({ status: 200, body: { id, conclusion: null, version: first.body.version } });
    await deny(doctor, 'view-ecg:procedure');
    expect((await again()).body).toMatchObject({ status: 403, permission: 'view-ecg:procedure' });
  });

  it("shows only those of a user's roles that are still in reach", async () => {
    const [admin, sibling] = await Promise.all([clinic.hire('facility-admin'), clinic.addLab()]);
    const roles = [clinic.lab, sibling].map(({ id }) => ({ role: 'viewer', unitId: id }));
    const { first, again } = await sent(admin, '/users', {
      email: `${unique('new')}@clinic.test`,
      firstName: 'A',
      lastName: 'B',
      roles,
    });
    await deny(admin, 'view:user', sibling);
    expect([first.body.roles.length, (await again()).body.roles]).toMatchObject([2, [{ unitId: clinic.lab.id }]]);
  });

  it('withholds a reply that no route shows only if its caller now sees less', async () => {
    const tech = await clinic.hire('cardiac-tech');
    const { id } = await procedures.enrol('abp');
    const { first, again } = await sent(tech, '/procedures/bulk-reject', { ids: [id], reason: 'Enrolled by mistake.' });
    await deny(tech, 'revise:procedure');
    expect((await again()).body).toEqual(first.body);
    await deny(tech, 'view-reporting-abp:reportpage');
    expect((await again()).body).toMatchObject({ status: 403, detail: expect.stringContaining('already made') });
  });
});
