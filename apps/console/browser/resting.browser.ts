import { Clinic, ecgFiles, pdfPageTexts, Procedures } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

test('a technician corrects an ECG and a pressure study, and a doctor compares and signs them', async ({
  me,
  page,
}) => {
  const clinic = await Clinic.create({
    requireReview: true,
    conclusionPhrases: [{ text: 'Suggest cardiology review.' }],
  });
  const make = new Procedures(clinic);
  const patientId = await make.patient();
  const earlier = await make.enrol('ecg', { patientId, hookUpAt: '2024-03-01T09:00:00Z' });
  await make.act(await make.upload(earlier, ecgFiles({ seed: 1, heartRate: 60, axisDegrees: 60 })), 'request-review', {
    note: 'Later.',
  });
  const abp = await make.upload(await make.enrol('abp'));
  const ecg = await make.upload(
    await make.enrol('ecg', { patientId }),
    ecgFiles({ seed: 2, heartRate: 75, qrsMs: 110, axisDegrees: -50 }),
  );

  await me.signIn(await clinic.as('cardiac-tech'), `/procedures/${ecg.id}`);
  await expect(page.getByRole('img', { name: 'The leads in three rows of four' })).toBeVisible();
  await me.click('Correct measurements');
  const pr = Number(await me.field('PR, ms').inputValue());
  const mark = page.getByRole('slider', { name: 'P onset' });
  await mark.press('Shift+ArrowLeft');
  await expect(me.field('PR, ms')).toHaveValue(String(pr + 10));
  const paper = page.getByRole('group', { name: 'Interval marks' });
  // The paper starts 400 ms before the QRS, and is 1,200 ms long.
  await mark.dragTo(paper, { targetPosition: { x: ((await paper.boundingBox())!.width * 150) / 1200, y: 50 } });
  await expect(me.field('PR, ms')).toHaveValue(/^2[45]\d$/);
  await me.fill({ 'QT, ms': '420' });
  await me.inspect('ecg-marks');
  await me.submit('Save');
  await me.click('Accept First-degree AV block');
  await me.click('Remove Left axis deviation');
  await expect(me.button('Remove Left axis deviation')).toBeHidden();
  await me.click('Undo the last edit');
  await expect(me.button('Remove Left axis deviation')).toBeVisible();
  await me.choose('New statement', 'Long QT');
  await me.click('Add statement');
  await expect(me.text('Added')).toBeVisible();
  await me.inspect('ecg-edited');

  await me.click('Reviewed, open next');
  await expect(page).toHaveURL(new RegExp(abp.id));
  await page
    .getByRole('button', { name: /^Exclude / })
    .first()
    .click();
  await me.fill({ Reason: 'Cuff slipped' });
  await me.submit('Exclude');
  await me.click('Set sleep times');
  await me.fill({ 'Went to sleep': '23:30', Woke: '07:00' });
  await me.submit('Save');
  await expect(me.text(/23:30 to 07:00/)).toBeVisible();
  await expect(me.row('Cuff slipped')).toBeVisible();
  await me.inspect('abp-edited');

  const doctor = await clinic.as('doctor');
  await me.signIn(doctor, `/procedures/${abp.id}`);
  await expect(me.text(/requires a technician's review/)).toBeVisible();
  await expect(me.button('Confirm report')).toBeHidden();
  await me.go(`/procedures/${ecg.id}`);
  await me.tab('Earlier study');
  await expect(me.row('Heart rate, bpm')).toContainText('+15');
  await expect(page.getByRole('img', { name: 'The two ECGs overlaid' })).toBeVisible();
  await me.inspect('ecg-compared');

  await me.click('Insert');
  const draft = page.getByRole('menuitem', { name: /^Sinus rhythm/ });
  await expect(draft).toBeVisible();
  await expect(me.field('Conclusion')).toHaveValue('');
  await page.screenshot({ path: 'dist/browser/screens/conclusion-aids.desktop.png', animations: 'disabled' });
  await draft.click();
  await me.menu('Insert', 'Suggest cardiology review.');
  await expect(me.field('Conclusion')).toHaveValue(/^Sinus rhythm\. .+\nSuggest cardiology review\.$/);
  await me.click('Confirm report');
  await me.submit('Confirm and open next');
  // The pressure study still awaits its review.
  await expect(me.text('No more reports are waiting for you.')).toBeVisible();

  const [text] = await pdfPageTexts(await doctor.get<Buffer>(`/procedures/${ecg.id}/report.pdf`));
  for (const part of ['QT, edited 420 ms', 'First-degree AV block · Left axis deviation · Long QT interval'])
    expect(text).toContain(part);
});
