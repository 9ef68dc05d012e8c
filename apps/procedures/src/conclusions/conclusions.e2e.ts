import type { Page, Procedure, SavedConclusion } from '@beatbox/contracts';
import { Clinic, form, outcomeOf, pdfFile, pdfText, type Person, Procedures } from '@beatbox/testing';
import { beforeAll, expect, it } from '@jest/globals';

let clinic: Clinic, make: Procedures, doctor: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  doctor = await clinic.as('doctor');
});

const noticed = async ({ id }: Procedure, by: Person): Promise<string[]> =>
  (await by.get<Procedure>(`/procedures/${id}`)).notices.map(({ code }) => code);

it('keeps every conclusion with its author, and tells a doctor whose text was replaced', async () => {
  const bare = await make.upload(await make.enrol('abp'));
  const path = `/procedures/${bare.id}/conclusion`;
  const added = await make.conclude(
    await doctor.put(path, { text: 'Zelda is hypertensive.', version: bare.version }),
    'Zelda is hypertensive. Agreed.',
  );
  expect(await noticed(added, doctor)).not.toContain('conclusion-replaced');

  const mailed = clinic.stack.mailbox.to(doctor.email).length;
  const replaced = await make.conclude(await make.conclude(added, 'Norm'), 'Normal.');
  const mail = await clinic.stack.mailbox.next(doctor.email);
  expect(mail).toContain('Subject: A conclusion that you wrote was changed');
  expect(mail).not.toMatch(/Zelda|Normal/);
  expect(await noticed(replaced, doctor)).toContain('conclusion-replaced');
  expect(await noticed(replaced, clinic.superuser)).not.toContain('conclusion-replaced');

  const { items } = await doctor.get<Page<SavedConclusion>>(`${path}s`);
  expect(items.map(({ text, author }) => [text, author.id])).toEqual([
    ['Zelda is hypertensive.', doctor.id],
    ...['Zelda is hypertensive. Agreed.', 'Norm', 'Normal.'].map((text) => [text, clinic.superuser.id]),
  ]);
  const barred = await clinic.hire('viewer');
  await clinic.superuser.put(`/users/${barred.id}/permissions/view-reporting-abp:reportpage/${clinic.lab.id}`, {
    effect: 'deny',
  });
  expect(await outcomeOf(barred, `GET ${path}s`)).toBe('403 missing-permission');
  expect(clinic.stack.mailbox.to(doctor.email)).toHaveLength(mailed + 1);
});

it('gives long conclusions in shorter pages', async () => {
  let procedure = await make.upload(await make.enrol('abp'));
  for (let count = 0; count < 9; count++) procedure = await make.conclude(procedure, '心'.repeat(20_000));
  const path = `/procedures/${procedure.id}/conclusions?limit=200`;
  const first = await doctor.get<Page<SavedConclusion>>(path);
  const second = await doctor.get<Page<SavedConclusion>>(`${path}&cursor=${first.nextCursor}`);
  expect([first.items.length, second.items.length, second.nextCursor]).toEqual([7, 2, null]);
});

it('lets a conclusion that is older than the findings be signed, with a notice', async () => {
  const analyse = async (procedure: Procedure): Promise<Procedure> =>
    make.act(procedure, 'analysis', form([await pdfFile()]));
  const concluded = await make.conclude(await analyse(await make.at('holter', 'data-received')));
  expect(await noticed(concluded, doctor)).not.toContain('conclusion-older-than-findings');
  const { id } = await make.confirm(await analyse(concluded));
  expect(await pdfText(await doctor.get(`/procedures/${id}/report.pdf`))).toContain(
    'The findings changed after the conclusion',
  );
});
