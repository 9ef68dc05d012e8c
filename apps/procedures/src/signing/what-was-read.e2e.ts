import type { Procedure, ReportPage, User } from '@beatbox/contracts';
import { Clinic, form, outcomeOf, pdfText, type Person, Procedures } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

let clinic: Clinic, make: Procedures, doctor: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  doctor = await clinic.as('doctor');
});

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const pageOf = ({ id }: Procedure, query = ''): Promise<ReportPage> => doctor.get(`/procedures/${id}/report${query}`);
const confirm = ({ id, version }: Procedure, by = doctor): Promise<string> =>
  outcomeOf(by, `POST /procedures/${id}/confirm`, { version });
const editLab = (changes: object): Promise<unknown> => clinic.superuser.patch(`/labs/${clinic.lab.id}`, changes);
const printed = async ({ id }: Procedure): Promise<string> => pdfText(await doctor.get(`/procedures/${id}/report.pdf`));

describe('a confirm is stale', () => {
  it('with the version on the page of an earlier signed report', async () => {
    const revised = await make.conclude(
      await make.act(await make.at('abp', 'finalised'), 'revise', { reason: 'Misread.' }),
      'Unseen.',
    );
    const earlier = await pageOf(revised, '?version=1');
    expect(earlier.conclusion).toBe('Within normal limits.');
    expect(earlier.allowedActions).not.toContain('confirm');
    expect(await confirm(earlier)).toBe('409 stale-version');
    expect(await confirm(await pageOf(revised))).toBe('200');
  });

  it.each<[string, () => Promise<unknown>]>([
    ['time zone', () => editLab({ timeZone: 'Australia/Perth' })],
    ['name', () => editLab({ name: 'Renamed' })],
    ['address', () => editLab({ address: '2 Example St' })],
    ['facility', () => clinic.superuser.patch(`/facilities/${clinic.facility.id}`, { name: 'Elsewhere' })],
    [
      'logo',
      () =>
        clinic.superuser.put(
          `/facilities/${clinic.facility.id}/logo`,
          form([{ name: 'logo.png', bytes: Buffer.from(PIXEL, 'base64') }]),
        ),
    ],
  ])('after a change to the lab’s %s, even once someone else has read it again', async (_, change) => {
    const seen = await make.at('abp', 'unreviewed');
    await change();
    expect(await confirm(seen)).toBe('409 stale-version');
    const again = await make.read(seen);
    expect(await confirm(seen)).toBe('409 stale-version');
    expect(await confirm(again)).toBe('200');
  });

  it('when the change came between the reading and the conclusion', async () => {
    const seen = await pageOf(await make.upload(await make.enrol('abp')));
    await editLab({ timeZone: 'Australia/Darwin' });
    expect(await confirm(await make.conclude(seen))).toBe('409 stale-version');
    expect(await confirm(await pageOf(seen))).toBe('200');
  });

  it('but not after a change that no report shows', async () => {
    const seen = await make.at('abp', 'unreviewed');
    await editLab({ rateLimits: { low: 35, high: 160 } });
    expect(await confirm(seen)).toBe('200');
  });
});

it('prints the lab’s address and phone', async () => {
  await editLab({ address: '1 Example St, Sydney', phone: '02 5550 1234' });
  expect(await printed(await make.at('ecg', 'finalised'))).toContain('1 Example St, Sydney · Phone 02 5550 1234');
});

describe('a signature', () => {
  it('shows what an admin gave, whatever the signer calls themself', async () => {
    const [signer, admin, study] = await Promise.all([
      clinic.hire('doctor'),
      clinic.as('lab-admin'),
      make.at('abp', 'unreviewed'),
    ]);
    await admin.patch(`/users/${signer.id}`, { title: 'Dr', firstName: 'Ada', providerNumber: '2426621B' });
    await signer.patch('/me', { title: 'Prof', firstName: 'Famous', lastName: 'Colleague' });
    await admin.patch(`/users/${signer.id}`, { phone: '02 5550 0000' });
    expect(await outcomeOf(signer, 'PATCH /me', { providerNumber: '1' })).toBe('400 invalid-request');
    expect(await confirm(study, signer)).toBe('200');
    expect(await printed(study)).toContain('signed by Dr Ada Doctor (provider number 2426621B)');
    expect(JSON.stringify(await doctor.get(`/procedures/${study.id}/events`))).not.toContain('Colleague');
  });

  it('is not changed by an admin whose own it is', async () => {
    const admin = await clinic.hire('doctor');
    await clinic.superuser.put(`/users/${admin.id}/permissions/edit:user/${clinic.lab.id}`, { effect: 'grant' });
    expect(await outcomeOf(admin, `PATCH /users/${admin.id}`, { providerNumber: '1' })).toBe('403 own-account');
    const renamed = await admin.patch<User>(`/users/${admin.id}`, { lastName: 'Colleague' });
    expect(renamed).toMatchObject({ lastName: 'Colleague', signature: { lastName: 'Doctor', providerNumber: null } });
  });
});
