import { Clinic, edfOf, form, pdfFile, Procedures, recordingFor } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

test('a recording is replaced and moved, signed beside its notices, and its report retracted', async ({ me, page }) => {
  const clinic = await Clinic.create({ address: '1 Example St, Sydney NSW 2000', phone: '02 5550 1234' });
  const procedures = new Procedures(clinic);
  const [doctor, admin] = await Promise.all([clinic.as('doctor'), clinic.as('lab-admin')]);
  const wrong = await procedures.at('abp', 'unreviewed', { patient: { lastName: 'Wrong' } });
  const right = await procedures.enrol('abp', { patient: { lastName: 'Right' } });
  await procedures.act(right, 'documents', form([await pdfFile(undefined, 'diary.pdf')]));

  await me.signIn(admin, `/admin/users/${doctor.id}`);
  await me.menu('More', 'Edit signature');
  await me.fill({ Title: 'Dr', 'Provider number': '2426621B' });
  await me.submit('Save');

  await me.signIn(doctor, `/procedures/${wrong.id}`);
  await me.menu('More', 'Replace recording');
  await me.drop(recordingFor('abp'));
  await me.fill({ 'Why it is replaced': 'The wrong export.' });
  await me.submit('Upload');
  await expect(page.getByRole('note', { name: 'Notices' })).toContainText('written for another recording');
  await expect(me.button('Confirm report')).toBeDisabled();
  await me.inspect('outdated-conclusion');
  await me.click('It still holds');
  await expect(me.button('Confirm report')).toBeEnabled();

  // A colleague replaces it again, just before some typing is saved.
  me.excuse(/409/);
  const replace = () => procedures.act(wrong, 'recording', form(recordingFor('abp'), { replaceReason: 'Cut short.' }));
  await page.route('**/conclusion', (route) => replace().then(() => route.continue()), { times: 1 });
  await me.fill({ Conclusion: 'Raised all day.' });
  await expect(me.text('The recording was replaced while you were writing.')).toBeVisible();
  await expect(me.button('Confirm report')).toBeDisabled();
  await me.inspect('typing-for-another-recording');
  await me.click('It still holds');
  await expect.poll(async () => (await procedures.read(wrong)).conclusion).toBe('Raised all day.');

  await me.menu('More', 'Move recording to another patient');
  await me.fill({ 'Name, MRN or date of birth': 'right' });
  await me.click('Choose Right, Pat');
  await me.fill({ Reason: 'It is her sister’s.' });
  await me.inspect('move-recording');
  await me.submit('Move');
  await expect(page).toHaveURL(new RegExp(right.id));

  await me.menu('More', 'Flag immediate attention');
  await me.fill({ Note: 'Very high at night.' });
  await me.submit('Flag immediate attention');
  await expect(me.text(`Mailed to ${admin.email}.`)).toBeVisible();
  await expect(me.text('Immediate attention.')).toBeVisible();
  await me.fill({ Conclusion: 'Raised at night.' });
  await me.click('Confirm report');
  await expect(me.dialog.getByRole('note')).toContainText('before the hook-up');
  await me.inspect('confirm-with-notices');
  await me.submit('Confirm');
  await expect(me.text('Signed by Dr Test Doctor (provider number 2426621B)')).toBeVisible();

  await me.tab('Documents');
  await me.menu('Actions for diary.pdf', 'Withdraw');
  await me.submit('Withdraw');
  await expect(me.text(/^Withdrawn by Test Doctor/)).toBeVisible();

  await me.menu('More', 'Retract report');
  await me.fill({ Reason: 'It was hers after all.' });
  await me.submit('Retract report');
  await expect(me.text(/^Do not rely on this report\. Retracted by/)).toBeVisible();
  await me.tab('History');
  await expect(page.getByRole('tabpanel', { name: 'History' })).toContainText('Raised at night.');
  await me.tab('Signed PDF');
  await me.inspect('retracted');
});

test('the guard shows what the file says, and a rejection and a repeat their reasons', async ({ me, page }) => {
  const procedures = new Procedures(await Clinic.create());
  const holter = await procedures.enrol('holter');
  me.excuse(/409/);
  await me.signIn(await procedures.clinic.as('doctor'), `/procedures/${holter.id}`);
  await me.drop([edfOf('MRN-2', '', 'M 02-AUG-1951 Other_Sam')]);
  await me.click('Upload');
  await expect(me.text(/The file says: Other.Sam · Male · born 2 Aug 1951 · patient id MRN-2/)).toBeVisible();
  await me.inspect('guard');

  await me.menu('More', 'Reject');
  await me.fill({ Reason: 'Enrolled by mistake.' });
  await me.submit('Reject');
  await expect(me.text(/^Rejected by Test Doctor, .* Enrolled by mistake\.$/)).toBeVisible();

  await me.go(`/procedures/${(await procedures.at('abp', 'repeat-requested')).id}`);
  await expect(page.getByRole('alert').filter({ hasText: 'A lead came off.' })).toBeVisible();
});
