import type { Role } from '@beatbox/access';
import { expect } from '@playwright/test';
import { join } from 'node:path';
import { stack, test } from './visitor';

let login: (role: Role) => { email: string; password: string };

test.beforeAll(() => {
  const { stdout, stderr, status } = stack.cli(['demo', '--out', join(stack.folder, 'demo.pdf')]);
  expect(status, stderr).toBe(0);
  const password = /with the password (\S+),/.exec(stdout)![1];
  login = (role) => ({ email: new RegExp(`${role}@\\S+`).exec(stdout)![0], password });
});

const WORK = ['Worklist', 'Enrol', 'Orders', 'Inbox', 'Patients', 'Turnaround'];
const DEVICES = ['Worklist', 'Enrol', 'Orders', 'Inbox', 'Patients', 'Devices', 'Turnaround'];
const ADMIN = [...DEVICES, 'Units', 'Users', 'Who can', 'Oversight', 'Single sign-on', 'Audit trail'];
const RECORDING = ['Replace recording', 'Move recording to another patient'];
const ROUTINE = [...RECORDING, 'Download PDF', 'Edit details', 'Mark urgent', 'Request repeat', 'Resend for analysis'];
const REJECTS = [...ROUTINE, 'Reject'];
const CLINICAL = [...REJECTS, 'Conclusion', 'Attach own analysis', 'Flag immediate attention', 'Request review'];

/** The screens, and what can be done to an analysed Holter. Written from the published role model, not from the code. */
const OFFERED: Record<Role, [screens: string[], actions: string[]]> = {
  'billing-entity-admin': [[...ADMIN, 'Integrations'], REJECTS],
  'organisation-admin': [[...ADMIN, 'Integrations'], REJECTS],
  'facility-admin': [ADMIN, REJECTS],
  'lab-admin': [ADMIN, REJECTS],
  doctor: [WORK, [...CLINICAL, 'Confirm report']],
  'cardiac-tech': [DEVICES, CLINICAL],
  'collection-staff': [WORK, ROUTINE],
  reviewer: [WORK, [...ROUTINE, 'Conclusion']],
  viewer: [['Worklist', 'Orders', 'Inbox', 'Patients', 'Turnaround'], []],
  'web-upload': [WORK, ROUTINE],
};

test('each of the ten roles is offered what its permissions allow, and no more', async ({ me, page }) => {
  for (const [role, [screens, actions]] of Object.entries(OFFERED))
    await test.step(role, async () => {
      await me.signIn(login(role as Role));
      await expect(page.getByRole('navigation').getByRole('link')).toHaveText([...screens, /Demo$/]);
      await expect(me.row('Fictional, Morgan')).toBeVisible();
      await expect(me.field('Select all')).toHaveCount(role === 'viewer' ? 0 : 1);
      await expect(me.field('Lab')).toHaveCount(0);

      await me.follow('Fictional, Morgan');
      await expect(me.text('Indications')).toBeVisible();
      const offered = await page.locator('main .mantine-Button-root').allInnerTexts();
      // Whoever may write the conclusion may insert into it.
      if (await me.field('Conclusion').isVisible()) offered.splice(offered.indexOf('Insert'), 1, 'Conclusion');
      if (offered.includes('More')) {
        await me.click('More');
        await expect(page.getByRole('menu')).toBeVisible();
        offered.push(...(await page.getByRole('menuitem').allInnerTexts()));
      }
      expect(offered.filter((name) => name !== 'More').sort()).toEqual(actions.toSorted());
    });
});

test("the clinic's screens fit a desktop and a tablet, with no serious axe finding", async ({ me, page }) => {
  await me.signIn(login('doctor'));
  await expect(me.text('Live')).toBeVisible();
  await me.inspect('worklist');
  await me.follow('Fictional, Morgan');
  await me.fill({ Conclusion: 'Sinus rhythm, with one pause of 4.2 s.\nA demonstration, and no clinical opinion.' });
  await expect(me.text('Saved')).toBeVisible();
  await me.click('Pause');
  await page.evaluate(() => scrollTo(0, 0));
  await me.inspect('report');
  // The README's picture.
  await me.tab('Templates');
  await page
    .getByRole('button', { name: /^Template \d+, Ventricular/ })
    .first()
    .click();
  await me.inspect('report-templates');
  for (const [name, patient, sign] of [
    ['ecg', 'Specimen, Jordan', 'QTc Fridericia'],
    ['abp', 'Madeup, Robin', 'Systolic dip'],
  ]) {
    await me.follow('Worklist');
    await me.follow(patient);
    await expect(me.text(sign)).toBeVisible();
    await me.inspect(`report-${name}`);
  }
  await me.follow('Patients');
  await expect(me.text('Age')).toBeVisible();
  await me.inspect('patients');
  await me.follow('Sample, Alex');
  await expect(me.text('Finalised')).toBeVisible();
  await me.inspect('patient');
  await me.follow('Holter');
  await me.tab('History');
  await me.tab('Signed PDF');
  await expect(page.getByRole('img', { name: /^Page 1 of/ })).toBeVisible();
  await me.inspect('report-pdf');

  await me.signIn(login('billing-entity-admin'));
  for (const screen of ['Devices', 'Turnaround', 'Units', 'Who can', 'Audit trail', 'Users']) {
    await me.follow(screen);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(screen);
    await me.inspect(screen.toLowerCase().replace(' ', '-'));
  }
  await me.follow('Demo, Dana');
  await expect(me.text('Permissions at')).toBeVisible();
  await me.inspect('user');
});
