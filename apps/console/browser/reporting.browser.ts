import { Clinic, eventually, pdfFile, Procedures, recordingFor } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

test('the worklist keeps its filters in the address, follows changes, and tells the outcome of each of a selection', async ({
  me,
  page,
}) => {
  const clinic = await Clinic.create();
  const procedures = new Procedures(clinic);
  const denver = await clinic.addLab({ name: 'Denver', country: 'US', timeZone: 'America/Denver' });
  const named = (lastName: string) => ({ patient: { lastName } });
  const [, waiting] = await Promise.all([
    procedures.at('holter', 'data-received', named('Ready')),
    procedures.enrol('holter', named('Waiting')),
    procedures.enrol('ecg', { ...named('Abroad'), labId: denver.id }),
  ]);
  await me.signIn(await clinic.as('facility-admin'));
  await expect(me.row('Ready')).toContainText('17 May 1960');
  await expect(me.row('Abroad')).toContainText('May 17, 1960');
  await expect(me.row('Waiting')).toContainText(
    new Date(waiting.createdAt).toLocaleTimeString('en-AU', {
      timeZone: 'Australia/Sydney',
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
    }),
  );

  await me.choose('Lab', 'Denver');
  await me.fill({ 'Name, MRN or date of birth': 'abro' });
  await expect(page).toHaveURL(new RegExp(`lab=${denver.id}&q=abro`));
  await page.reload();
  await expect(me.row(', Pat')).toHaveText([/Abroad/]);

  await me.follow('Worklist');
  await expect(me.text('Live')).toBeVisible();
  await procedures.act(waiting, 'mark-urgent', { urgent: true });
  await expect(me.row('Waiting')).toContainText('Urgent');

  for (const name of ['Ready', 'Waiting']) await me.field(`Select ${name}, Pat`).check();
  await me.click('Send for analysis');
  await me.submit('Send for analysis');
  await expect(me.dialog.getByRole('row')).toHaveText([/Outcome/, /Waiting.*Not sent.*enrolled/, /Ready.*Sent/]);
  await me.inspect('bulk-outcome');
  await me.submit('Done');
  for (const name of ['Abroad', 'Waiting']) await me.field(`Select ${name}, Pat`).check();
  await me.click('Reject');
  await me.fill({ Reason: 'Enrolled by mistake.' });
  await me.submit('Reject');
  await me.submit('Done');
  await expect(me.row('Rejected')).toHaveCount(2);
});

test("a doctor measures the trace, and loses no typing to a colleague's conclusion", async ({ me, page }) => {
  const procedures = new Procedures(await Clinic.create());
  const files = recordingFor('holter', {
    seed: 1,
    seconds: 240,
    events: [
      { kind: 'ventricular', seconds: 30, beats: 4, heartRate: 180 },
      { kind: 'pause', seconds: 150, durationSeconds: 4 },
      { kind: 'ventricular', seconds: 200, beats: 7, heartRate: 130 },
    ],
  });
  const procedure = await procedures.analyse(await procedures.upload(await procedures.enrol('holter'), files));
  await me.signIn(await procedures.clinic.as('doctor'), `/procedures/${procedure.id}`);

  const position = async () => Number(await page.getByRole('slider').getAttribute('aria-valuenow'));
  await page.getByRole('button', { name: /^longest 7 beats at 1[23]\d bpm$/ }).click();
  await expect.poll(position).toBeGreaterThan(190);
  await page.getByRole('button', { name: /^fastest 4 beats at 1[78]\d bpm$/ }).click();
  await expect.poll(position).toBeLessThan(32);
  expect(await position()).toBeGreaterThan(20);
  await me.click('Pause');
  await expect.poll(position).toBeGreaterThan(143);
  expect(await position()).toBeLessThan(151);
  const trend = page.getByRole('img', { name: 'Heart rate trend' });
  await trend.click({ position: { x: (await trend.boundingBox())!.width / 3, y: 50 } });
  await expect.poll(position).toBeLessThan(100);
  expect(await position()).toBeGreaterThan(50);

  // 25 mm across and 10 mm up, in CSS's millimetres.
  const trace = page.getByRole('img', { name: /^ECG from/ });
  await me.text('Calipers').click();
  await trace.dragTo(trace, { sourcePosition: { x: 100, y: 100 }, targetPosition: { x: 100 + 94.5, y: 100 - 37.8 } });
  await expect(me.text(/^(99\d|100\d) ms · 60 bpm · (0\.9[89]|1\.0[012]) mV$/)).toBeVisible();

  // The colleague saves while this page's own save is on its way.
  me.excuse(/status of 409/);
  await page.route(
    '**/conclusion',
    async (route) => {
      await procedures.conclude(await procedures.read(procedure), 'Theirs.');
      await route.continue();
    },
    { times: 1 },
  );
  await me.fill({ Conclusion: 'Mine.' });
  await expect(me.text('Theirs.')).toBeVisible();
  await expect(me.field('Conclusion')).toHaveValue('Mine.');
  await expect(me.button('Confirm report')).toBeDisabled();
  await me.inspect('conflict');
  await me.click('Keep mine');
  await eventually(async () => expect((await procedures.read(procedure)).conclusion).toBe('Mine.'));

  await me.tab('Notes');
  await me.fill({ 'New note': 'Rang the patient.' });
  await me.click('Add note');
  await expect(page.locator('p', { hasText: 'Rang the patient.' })).toBeVisible();
  await me.tab('Documents');
  await me.click('Attach a document');
  await me.dialog
    .locator('input[type=file]')
    .setInputFiles({ name: 'diary.pdf', mimeType: 'application/pdf', buffer: Buffer.from((await pdfFile()).bytes) });
  await me.submit('Attach');
  await expect(me.text('diary.pdf')).toBeVisible();

  await me.menu('More', 'Flag immediate attention');
  await me.fill({ Note: 'A long pause.' });
  await me.submit('Flag immediate attention');
  await me.click('Acknowledge');
  await me.submit('Acknowledge');
  await expect(me.text('Immediate attention')).toBeHidden();
  await me.tab('Details');
  await me.click('Edit details');
  await me.fill({ Medications: 'Metoprolol' });
  await me.submit('Save');
  await expect(me.text('Metoprolol')).toBeVisible();

  await me.follow('Example, Pat');
  await me.click('Edit');
  await me.fill({ 'Last name': 'Corrected', 'Weight, kg': '71.5' });
  await me.submit('Save');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Corrected, Pat');
  await expect(me.text('71.5 kg')).toBeVisible();
});
