import { Clinic, eventually, pdfPageTexts, Procedures, SUPERUSER } from '@beatbox/testing';
import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { test } from './visitor';

const MARY = { firstName: 'Mary', lastName: 'O’Brien', dateOfBirth: '1950-03-24' };
const stored = (page: Page): Promise<string> =>
  page.evaluate(() => JSON.stringify([{ ...sessionStorage }, { ...localStorage }]));

test('the desk is warned of a duplicate, keeps its typing, finds a way to a recorder and prints a diary', async ({
  me,
  page,
}) => {
  const procedures = new Procedures(await Clinic.create());
  const hookUpAt = new Date(Date.now() - 30 * 3_600_000).toISOString();
  await procedures.enrol('holter', { hookUpAt, patient: MARY });
  await me.signIn(await procedures.clinic.as('cardiac-tech'));
  await expect(me.button('1 overdue recorder')).toBeVisible();

  await me.click('Enrol patient');
  await me.click('New patient');
  await me.fill({ 'First name': 'Marie', 'Last name': 'OBrien', 'Date of birth': '1950-03-24', MRN: 'D-2' });
  await me.field('Sex').selectOption('female');
  await expect(me.text('This person may already be registered')).toBeVisible();
  await page.reload();
  await expect(me.field('Last name')).toHaveValue('OBrien');
  await expect(me.button('Use this patient')).toBeVisible();
  await me.inspect('enrol-duplicate');
  await me.click('Next');
  await expect(me.field('Medicare number')).toBeVisible();
  await me.click('Next');

  await expect(me.text('This lab has no free Holter device')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Mary O’Brien' })).toBeVisible();
  await me.inspect('enrol-no-device');
  await me.click('Register device');
  await me.fill({ Model: 'Recorder', 'Serial number': 'SN-2' });
  await me.submit('Register');
  await expect(me.field('Device')).toHaveValue(/^SN-2/);
  await me.click('Next');
  await me.fill({ Indications: 'Dizzy spells' });
  await me.follow('Patients');
  await page.goBack();
  await expect(me.field('Indications')).toHaveValue('Dizzy spells');
  await me.click('Enrol for Holter');

  await me.tab('Notes');
  expect(await stored(page)).not.toContain('OBrien');
  await me.fill({ 'New note': 'Hard of hearing' });
  await me.tab('History');
  await page.reload();
  await me.tab('Notes');
  await expect(me.field('New note')).toHaveValue('Hard of hearing');

  await me.click('Print diary');
  await expect(me.text('Heart monitor diary')).toBeVisible();
  const pages = await pdfPageTexts(await page.pdf({ format: 'A4', path: 'dist/browser/screens/diary.pdf' }));
  expect(pages).toEqual([expect.stringMatching(/OBrien, Marie[^]*SN-2[^]*Wear until/)]);
  expect(pages[0]).not.toContain('Worklist');

  expect(await stored(page)).toContain('Hard of hearing');
  await me.signOut();
  expect(await stored(page)).not.toContain('Hard of hearing');
});

test('an admin merges, links, exports and undoes, and reads it in the trail', async ({ me, page }) => {
  const clinic = await Clinic.create();
  const procedures = new Procedures(clinic);
  const id = await procedures.patient({ ...MARY, mrn: 'KEEP', phone: '555 0100' });
  const { patientId: old } = await procedures.enrol('ecg', { patient: { ...MARY, lastName: 'OBrien', mrn: 'OLD' } });
  const lab = await clinic.addLab({ name: 'West Lab', timeZone: 'Australia/Perth' });
  await procedures.enrol('abp', { labId: lab.id, patient: { ...MARY, lastName: 'Maiden', mrn: 'WEST' } });
  await me.signIn(await clinic.as('facility-admin'), `/patients/${id}`);

  await me.click('Merge');
  await me.fill({ Reason: 'Registered twice' });
  await me.inspect('merge');
  await me.submit('Merge');
  await expect(me.row('ECG')).toBeVisible();
  await me.menu('More', 'Merge or link another record');
  await me.fill({ 'Find the other record': '24 Mar 1950' });
  await page.getByRole('radio', { name: /^Maiden/ }).click();
  await me.fill({ Reason: 'Her maiden name' });
  await me.submit('Link');
  await expect(me.row('West Lab')).toContainText(/\d\d:\d\d AWST/);
  await me.click('Edit');
  await me.fill({ Phone: '555 0199' });
  await me.submit('Save');
  await me.go(`/patients/${old}`);
  await expect(me.text('Phone: 555 0100 → 555 0199')).toBeVisible();
  await me.inspect('patient-joined');

  const [download] = await Promise.all([page.waitForEvent('download'), me.menu('More', 'Export everything')]);
  expect(readFileSync(await download.path()).includes(`patients/${id}/fhir.json`)).toBe(true);
  await me.click('Undo merge');
  await me.fill({ Reason: 'They are cousins' });
  await me.submit('Undo merge');
  await expect(me.row('ECG')).toBeHidden();

  const exports = `/audit?action=gateway.export-patient&unitId=${clinic.lab.id}`;
  await eventually(async () => expect(await clinic.superuser.get(exports)).toMatchObject({ items: [{}] }));
  await me.follow('Audit trail');
  await expect(me.row('Export all of a patient')).toContainText('O’Brien, Mary (KEEP)');
  await me.inspect('audit-names');
  await me.fill({ Action: 'Merge a dup' });
  await page.getByRole('option', { name: 'Merge a duplicate into a patient' }).click();
  await expect(page.locator('.rows tbody tr')).toHaveText([/and 1 other/]);
});

test('a checklist leads to the first enrolment, and the worklist serves a keyboard and a phone', async ({
  me,
  page,
}) => {
  const clinic = await Clinic.create();
  await me.signIn(await clinic.as('lab-admin'));
  await expect(page.getByRole('img', { name: 'Done' })).toHaveCount(4);
  await me.click('Register a recorder');
  await me.fill({ Model: 'Recorder', 'Serial number': 'SN-1' });
  await me.submit('Register');
  await expect(page.getByRole('img', { name: 'Done' })).toHaveCount(5);
  await me.inspect('checklist');

  const procedures = new Procedures(clinic);
  const study = await procedures.at('abp', 'repeat-requested', {
    patient: { lastName: 'Featherstonehaugh-Cholmondeley' },
  });
  await procedures.act(study, 'mark-urgent', { urgent: true });
  await page.reload();
  const first = page.getByRole('link', { name: /^Featherstonehaugh/ });
  await expect(first).toBeVisible();
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press('Tab');
  await expect(first).toBeFocused();

  await page.setViewportSize({ width: 390, height: 844 });
  await expect(page.getByRole('columnheader', { name: 'MRN' })).toBeHidden();
  for (const shown of [first, me.text('Urgent'), me.text('Repeat requested'), me.row('Urgent').getByRole('button')])
    await expect(shown).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.screenshot({ path: 'dist/browser/screens/worklist.phone.png' });

  await page.setViewportSize({ width: 1440, height: 900 });
  await me.signIn(SUPERUSER, `/?lab=${clinic.lab.id}`);
  await expect(me.row('Featherstonehaugh')).toContainText(/\d\d:\d\d AE[SD]T/);
});
