import type { Schemas } from '@beatbox/client';
import { Clinic, edfWithPresses, pdfText, Procedures, recordingFor } from '@beatbox/testing';
import { expect, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { test } from './visitor';

async function study() {
  const procedures = new Procedures(await Clinic.create());
  const files = recordingFor('holter', {
    seed: 1,
    seconds: 240,
    events: [
      ...[20, 50, 80].map((seconds) => ({ kind: 'ventricular', seconds }) as const),
      { kind: 'pause', seconds: 110, durationSeconds: 8 },
      { kind: 'pause', seconds: 150, durationSeconds: 3 },
    ],
  });
  const procedure = await procedures.analyse(await procedures.upload(await procedures.enrol('holter'), files));
  const get = <Reply>(path: string) => procedures.clinic.superuser.get<Reply>(`/procedures/${procedure.id}/${path}`);
  const findings = async () => (await get<{ findings: Schemas['HolterFindings'] }>('report')).findings;
  const beats = async () => (await get<{ items: Schemas['Beat'][] }>('beats')).items.map(({ seconds }) => seconds);
  return { procedures, procedure, findings, beats };
}

function roomOf(page: Page) {
  const room = page.getByRole('region', { name: 'Reading room' });
  return {
    trace: page.getByRole('img', { name: /^ECG from/ }),
    totals: page.getByRole('status', { name: 'Totals' }),
    selection: page.getByRole('group', { name: 'Selection' }),
    done: (what: string | RegExp) => expect(page.getByRole('status', { name: 'Last edit' })).toContainText(what),
    /** Each key waits until the room has what it asked for. */
    async press(...keys: string[]) {
      for (const key of keys) {
        await expect(room.locator('[aria-label=Loading], [aria-busy=true]').filter({ visible: true })).toHaveCount(0);
        await page.keyboard.press(key);
      }
    },
  };
}

test('a technician corrects a study by keyboard, and the corrections are in the signed PDF', async ({ me, page }) => {
  const { procedures, procedure, findings, beats } = await study();
  const found = await beats();
  const { trace, totals, selection, done, press } = roomOf(page);
  const technician = await procedures.clinic.as('cardiac-tech');
  const { beatCount } = await findings();
  await me.signIn(technician, `/procedures/${procedure.id}`);
  await expect(totals).toHaveText(`${beatCount} beats · V 3 · S 0 · 2 pauses`);

  await page.setViewportSize({ width: 1366, height: 650 });
  await expect(trace).toBeInViewport({ ratio: 1 });
  for (const [width, height] of [
    [768, 1024],
    [1024, 768],
    [1440, 900],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(trace).toBeInViewport({ ratio: 1 });
    await expect(me.field('Conclusion')).toBeInViewport({ ratio: 1 });
  }

  await test.step('templates', async () => {
    await press('2');
    await page.getByRole('button', { name: /^Template \d+, Ventricular, 3 beats/ }).click();
    await me.inspect('room-templates');
    await press('d');
    await expect(totals).toContainText(`${beatCount - 3} beats · V 0`);
    await press('Control+z');
    await page.getByRole('button', { name: /^Template \d+, Ventricular, 3 beats/ }).click();
    await press('s');
    await expect(totals).toHaveText(`${beatCount} beats · V 0 · S 3 · 2 pauses`);
    await press('l', 'v');
    await expect(totals).toContainText('V 1 · S 2');
    await press('Control+z', 'Control+y');
    await done('Redo: Label the beat');
  });

  await test.step('intervals', async () => {
    await press('3');
    const histogram = page.getByRole('img', { name: 'Interval histogram' });
    await expect(histogram).toBeVisible();
    const { width } = (await histogram.boundingBox())!;
    await histogram.dragTo(histogram, {
      sourcePosition: { x: 0.93 * width, y: 60 },
      targetPosition: { x: width - 1, y: 60 },
    });
    await expect(selection).toContainText(/Beats, interval from 1\d\d0 ms/);
    await expect(page.getByRole('region', { name: 'Gallery' }).getByRole('button', { name: / beat at / })).toHaveCount(
      2,
    );
    await me.inspect('room-intervals');
    await press('g');
    await expect(page.getByRole('button', { name: /^Template \d+, Normal, 2 beats/ })).toContainText('New');
  });

  await test.step('events and the trace', async () => {
    await press('4', 'j');
    await expect(selection).toContainText('Pause at');
    await me.inspect('room-events');
    await press('d');
    await expect(me.dialog).toContainText('This finding is critical');
    await me.submit('Change it');
    await expect(totals).toContainText('1 pause');
    await expect(selection).toContainText('Pause at');
    await press('Home');
    const start = await trace.getAttribute('aria-label');
    await press('.', 'd');
    await done('Remove the beat');
    await expect(totals).toContainText(`${beatCount - 1} beats`);
    await press(',', 'a', 'n');
    await done('Add a beat');
    await expect(trace).toHaveAttribute('aria-label', start!);
    const moved = (await beats()).map((seconds, index) => Math.abs(seconds - found[index]));
    expect(moved).toHaveLength(beatCount);
    expect(Math.max(...moved)).toBeLessThan(0.03);
  });

  await test.step('a rhythm', async () => {
    await press('5', 'j', 'j', 'j', 'j', 'j', 'j', '[', 'j', ']');
    await expect(selection).toContainText('30 s from');
    await me.inspect('room-pages');
    await press('r');
    await me.dialog.getByLabel('Atrial flutter').check();
    await me.inspect('room-rhythm');
    await me.submit('Set rhythm');
    await done('Atrial flutter');
    expect.soft((await findings()).suggestions).toContain('atrial-flutter');
    expect.soft((await findings()).suggestions).not.toContain('atrial-fibrillation');
    expect.soft((await findings()).atrialFlutter).toMatchObject({ episodes: 1, totalSeconds: 30 });
  });

  await test.step('a symptom and the strips', async () => {
    await press('y');
    await me.fill({ Symptom: 'Dizzy on the stairs' });
    await me.submit('Add');
    await expect(me.row('Dizzy on the stairs')).toContainText('Atrial flutter');
    await me.inspect('room-symptoms');
    await press('6', 'Home', 'c');
    await done('Add a strip');
    const strips = page.getByRole('list', { name: 'Strips' }).getByRole('listitem');
    await strips.filter({ hasText: 'Chosen strip' }).getByRole('button', { name: /^Show/ }).click();
    await press('e');
    await page.keyboard.type('Sinus at hook-up');
    await press('Enter');
    // None of these waits for the one before it.
    for (let left = await strips.count(); left > 1; left--) await page.keyboard.press('Shift+K');
    await expect(strips.first().getByRole('textbox')).toHaveValue('Sinus at hook-up');
    await me.inspect('room-strips');
    await press('8');
    await expect(me.row('Remove template')).toContainText('Dropped');
    await me.inspect('room-edits');
    await press('?');
    await me.inspect('room-shortcuts');
    await page.keyboard.press('Escape');
  });

  await me.menu('More', 'Resend for analysis');
  await expect(me.dialog).toContainText(/The findings have \d+ edits/);
  await me.submit('Cancel');

  await me.click('Later');
  const place = await trace.getAttribute('aria-label');
  await me.tab('Draft PDF');
  await expect(trace).toBeHidden();
  await me.tab('Findings');
  await expect(trace).toHaveAttribute('aria-label', place!);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    me.click('Download the beats as WFDB annotations'),
  ]);
  expect(download.suggestedFilename()).toMatch(/\.atr$/);

  await me.signIn(await procedures.clinic.as('doctor'), `/procedures/${procedure.id}`);
  await me.fill({ Conclusion: 'Flutter, with dizziness.' });
  await me.click('Confirm report');
  await me.submit('Confirm');
  await expect(selection).toContainText('read only');
  const [pdf] = await Promise.all([page.waitForEvent('download'), me.click('Download PDF')]);
  await pdf.saveAs('dist/browser/screens/room.pdf');
  const text = await pdfText(await readFile(await pdf.path()));
  for (const words of [
    'Electronically signed by',
    'Findings edited by',
    'Sinus at hook-up',
    'Dizzy on the stairs',
    'Atrial flutter',
    'Ventricular 1 ',
    'Supraventricular 2 ',
  ])
    expect.soft(text).toContain(words);
});

test("two people's edits are both kept, and a signed version keeps its own beats", async ({ me, page }) => {
  const { procedures, procedure, beats } = await study();
  const { trace, totals, selection, press } = roomOf(page);
  const doctor = await procedures.clinic.as('doctor');
  const now = () => procedures.read(procedure);
  await procedures.confirm(await procedures.conclude(procedure));
  await doctor.post(`/procedures/${procedure.id}/revise`, { reason: 'A second look.' });
  await procedures.act(procedure, 'request-review', { note: 'Please check.' });
  await doctor.post(`/procedures/${procedure.id}/complete-review`);
  await me.signIn(await procedures.clinic.as('cardiac-tech'), `/procedures/${procedure.id}`);
  await expect(totals).toContainText('V 3 · S 0');

  me.excuse(/status of 409/);
  const meanwhile = (change: () => Promise<unknown>) =>
    page.route('**/edits', (route) => change().then(() => route.continue()), { times: 1 });
  const found = await beats();

  // A change that leaves the findings alone needs no question.
  await meanwhile(async () => procedures.conclude(await now(), 'Theirs.'));
  await press('Escape');
  await trace.click({ position: { x: found[2] * 25 * (96 / 25.4), y: 60 } });
  await expect(selection).toContainText('Beat at');
  await press('v');
  await expect(totals).toContainText('V 4 · S 0');
  await expect(me.text('Changed after review')).toBeVisible();

  const edits = [{ op: 'relabel', seconds: [found[9]], class: 'S' }];
  await meanwhile(async () =>
    doctor.post(`/procedures/${procedure.id}/edits`, { version: (await now()).version, edits }),
  );
  await press('.', '.', 'v');
  await expect(page.getByRole('alert').filter({ hasText: 'changed the findings just before you' })).toBeVisible();
  await expect(totals).toContainText('V 4 · S 1');
  await me.inspect('room-conflict');
  await me.click('Make my change');
  await expect(totals).toContainText('V 5 · S 1');

  await press('Control+z', 'Control+z');
  await expect(page.getByRole('alert').filter({ hasText: /That edit is .*'s/ })).toBeVisible();
  await me.click('Discard');
  await expect(totals).toContainText('V 4 · S 1');

  await me.choose('Version of the findings', 'Version 1');
  await expect(totals).toContainText('V 3 · S 0');
  await me.tab('Events');
  await expect(me.row('Ventricular beat')).toHaveCount(3);
  await expect(me.button('Undo')).toBeHidden();
  await me.inspect('room-earlier-version');

  // An edit that did not get through is not left out of a signature unnoticed.
  await me.signIn(doctor, `/procedures/${procedure.id}`);
  await expect(me.button('Confirm report')).toBeEnabled();
  me.excuse(/ERR_FAILED/);
  await page.route('**/edits', (route) => route.abort());
  await me.tab('Templates');
  await page
    .getByRole('button', { name: /^Template \d+, Normal/ })
    .first()
    .click();
  await press('x');
  await expect(me.text(/^An edit under the trace is not saved/)).toBeVisible();
  await expect(me.button('Confirm report')).toBeDisabled();
  await me.inspect('room-held-edit');
  await page.unroute('**/edits');
  await me.click('Try again');
  await expect(me.text(/^Done\. Split template/)).toBeVisible();
  await expect(me.button('Confirm report')).toBeEnabled();
});

test('a reader measures, pages, selects and compares, in a study with presses of the button', async ({ me, page }) => {
  const { procedures, procedure: earlier } = await study();
  await procedures.confirm(await procedures.conclude(earlier, 'Two pauses.'));
  const events = Array.from({ length: 60 }, (_, index) => ({ kind: 'ventricular', seconds: 10 + 7 * index }) as const);
  const file = edfWithPresses({ seed: 2, seconds: 440, events }, [45]);
  const enrolled = await procedures.enrol('holter', { patientId: earlier.patientId });
  const { id } = await procedures.analyse(await procedures.upload(enrolled, [file]));
  const { trace, totals, selection, press } = roomOf(page);
  await me.signIn(await procedures.clinic.as('cardiac-tech'), `/procedures/${id}`);
  await expect(totals).toContainText('V 60 · S 0');

  await test.step('the calipers', async () => {
    const reading = page.locator('.ecg-notes');
    await press('.', 'm');
    await expect(reading).toContainText(/\d+ ms · \d+ bpm · 0.00 mV/);
    const interval = parseInt(await reading.innerText());
    expect(Math.abs(interval - 60_000 / 72)).toBeLessThan(100);
    await press('ArrowRight', 'Shift+ArrowLeft', 'ArrowUp', 'ArrowUp', 'w', 'ArrowLeft');
    await expect(reading).toContainText(new RegExp(`^${interval + 76} ms .* -0.10 mV`));
    await page.screenshot({ path: 'dist/browser/screens/room-calipers.png' });
    await press('Escape');
    await expect(reading).toBeEmpty();
  });

  await test.step('several beats', async () => {
    await press('>', '>');
    await expect(selection).toContainText('3 beats');
    await press('s');
    await expect(totals).toContainText('V 60 · S 3');
    await press('Control+z', 'Escape');
    await expect(totals).toContainText('V 60 · S 0');
    const { items } = await procedures.clinic.superuser.get<{ items: Schemas['Beat'][] }>(`/procedures/${id}/beats`);
    await press('Home');
    for (const { seconds } of [items[1], items[4]])
      await trace.click({ position: { x: seconds * 25 * (96 / 25.4), y: 60 }, modifiers: ['Control'] });
    await expect(selection).toContainText('2 beats');
  });

  await test.step('the Poincaré plot', async () => {
    await press('3');
    const plot = page.getByRole('img', { name: 'Poincaré plot' });
    await expect(plot).toBeVisible();
    const { width, height } = (await plot.boundingBox())!;
    // Short intervals, of under 700 ms on an axis of 2000, whatever follows them.
    await plot.dragTo(plot, {
      sourcePosition: { x: 36, y: 18 },
      targetPosition: { x: 34 + 0.33 * (width - 34), y: 0.75 * height },
    });
    await expect(selection).toContainText(/Beats, interval .*, next interval/);
    const gallery = page.getByRole('region', { name: 'Gallery' });
    await expect(gallery).toContainText('1–36 of 60');
    await page.screenshot({ path: 'dist/browser/screens/room-poincare.png' });
    const cards = gallery.getByRole('button', { name: /^Ventricular beat at / });
    await cards.nth(33).click();
    await cards.nth(35).click({ modifiers: ['Shift'] });
    await press('Shift+L');
    await expect(gallery).toContainText('37–60 of 60');
    await expect(selection).toContainText('4 beats');
  });

  await test.step('pages of events', async () => {
    await press('4');
    await expect(me.row('Ventricular beat')).toHaveCount(50);
    await me.button('Next page of events').press('Enter');
    await expect(me.text('51–60 of 60')).toBeVisible();
    await page.screenshot({ path: 'dist/browser/screens/room-last-events.png' });
    await press('j', 'k');
    await expect(me.text('1–50 of 60')).toBeVisible();
    await expect(me.row('Ventricular beat').last()).toHaveAttribute('aria-current', 'true');
  });

  await press('7', 'j');
  await expect(me.row('Patient button')).toContainText(/Button.*Ventricular beat/);
  await expect(selection).toContainText('Symptom at');
  await page.screenshot({ path: 'dist/browser/screens/room-presses.png' });

  await me.tab('Earlier study');
  await expect(me.text('Two pauses.')).toBeVisible();
  await expect(me.row('Pauses').getByRole('cell')).toHaveText(['Pauses', '2', '0', '-2']);
  await expect(me.row('Ventricular burden').first()).toContainText('+10.');
  await me.inspect('room-earlier-study');
});
