import { Clinic, eventually, PASSWORD, Procedures, SUPERUSER, unique } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { stack, test } from './visitor';

test('an admin invites a doctor and denies them a permission, whose button then goes', async ({ me, page }) => {
  const clinic = await Clinic.create({ name: 'Harbour Lab' });
  const [admin, { id }] = await Promise.all([clinic.as('lab-admin'), new Procedures(clinic).at('ecg', 'unreviewed')]);
  const email = `${unique('new')}@clinic.test`;
  await me.signIn(admin, '/admin/users');
  await me.click('Invite user');
  await me.fill({ Email: email, 'First name': 'Nina', 'Last name': 'Newcomer' });
  await me.field('Role').click();
  await expect(page.getByRole('option')).toHaveText([
    'Doctor',
    'Cardiac Tech',
    'Collection Staff',
    'Reviewer',
    'Viewer',
    'Web Upload',
  ]);
  await page.getByRole('option', { name: 'Doctor' }).click();
  await me.inspect('invite');
  await me.submit('Send invitation');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Nina Newcomer');
  await me.signOut();

  await me.go(`/accept-invitation?token=${await stack.mailbox.nextToken(email)}`);
  await me.fill({ 'New password': PASSWORD, 'Repeat the password': PASSWORD });
  await me.inspect('accept-invitation');
  await me.click('Accept invitation');
  await me.follow('Example, Pat');
  await expect(me.button('Confirm report')).toBeVisible();

  await me.signIn(admin, '/admin/users');
  await me.follow('Newcomer, Nina');
  const row = me.row('Confirm ECG');
  await expect(row).toContainText('AllowedDoctor at Harbour Lab');
  await me.button('Deny', row).click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText(/Loses 1 permissionConfirm ECG/);
  await me.inspect('preview');
  await me.submit('Save change');
  await expect(row).toContainText('Denied at Harbour Lab');
  await me.click('Add role');
  await me.choose('Role', 'Viewer');
  await me.submit('Save change');
  await expect(me.button('Remove Viewer at Harbour Lab')).toBeVisible();

  await me.follow('Who can');
  await expect(me.row('Newcomer')).toBeVisible();
  await me.choose('Permission', 'Confirm ECG');
  await expect(me.text(/^No active user/)).toBeVisible();
  await me.follow('Audit trail');
  await expect(me.row('Grant or deny a user one permission')).toContainText('Test Lab Admin');

  await me.signIn({ email }, `/procedures/${id}`);
  await expect(me.field('Conclusion')).toBeVisible();
  await expect(me.button('Confirm report')).toHaveCount(0);
});

test('an admin adds a lab, a webhook whose deliveries are logged, an HL7 destination, and a service account that works', async ({
  me,
  page,
}) => {
  let answer = 410;
  const receiver = createServer(({ headers }, response) =>
    response.writeHead(headers['content-type'] === 'application/cloudevents+json' ? answer : 415).end(),
  )
    .listen(0, '127.0.0.1')
    .unref();
  await once(receiver, 'listening');
  const { port } = receiver.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}/events`;
  const clinic = await Clinic.create();
  const admin = await clinic.as('organisation-admin');
  await me.signIn(admin, `/admin/units?unit=${clinic.facility.id}`);

  await me.click('Add lab');
  await me.fill({ Name: 'Perth Lab', 'Time zone': 'Perth' });
  await page.getByRole('option', { name: 'Australia/Perth' }).click();
  await me.inspect('lab-form');
  // While the list of units is slow to come, "Edit" must not be that of another lab.
  await page.route(/\/units\?/, (route) => setTimeout(2000).then(() => route.continue()), { times: 1 });
  await me.submit('Add');
  await me.click('Edit');
  await me.field('Require Medicare details').check();
  await me.field("Require a technician's review before signing").check();
  await me.click('Add a phrase');
  await me.fill({ 'Phrase 1': 'Suggest cardiology review.' });
  await me.inspect('lab-form');
  await me.submit('Save');
  await expect(page.getByRole('region', { name: 'Perth Lab' })).toContainText(
    /Australia\/Perth.*Review before signingYesConclusion phrases1Medicare requiredYes/s,
  );

  await me.follow('Integrations');
  await me.click('Add webhook');
  await me.fill({ URL: url });
  await me.choose('Unit', clinic.organisation.name);
  await me.choose('Content type', 'application/cloudevents');
  await me.inspect('webhook-form');
  await me.submit('Add');
  await expect(me.dialog.locator('pre')).toHaveText(/^whsec_/);
  await me.submit('Done');
  await me.click('Add HL7 destination');
  await me.fill({ Host: '127.0.0.1', Port: String(port), 'Receiving application': 'EMR' });
  await me.choose('Unit', 'Perth Lab');
  await me.inspect('hl7-form');
  await me.submit('Add');
  await me.menu(`Actions for 127.0.0.1:${port}`, 'Pause');
  await expect(me.row('Perth Lab')).toContainText('Paused');
  await new Procedures(clinic).at('ecg', 'finalised');
  await eventually(async () => expect(await admin.get('/webhooks')).toMatchObject({ items: [{ enabled: false }] }));
  await page.reload();
  await expect(me.row(url)).toContainText('DisabledThe receiver answered 410 Gone');
  await me.inspect('integrations');
  answer = 200;
  await me.menu(`Actions for ${url}`, 'Resume');
  await expect(me.row(url)).toContainText('Active');
  await me.menu(`Actions for ${url}`, 'Show deliveries');
  await expect(async () => {
    await me.click('Refresh');
    await expect(me.row('ECG: finalised').filter({ hasText: url })).toContainText('DeliveredHTTP 200', {
      timeout: 500,
    });
  }).toPass();
  await me.inspect('deliveries');

  await me.tab('Service accounts');
  await me.click('Add service account');
  await me.fill({ Name: 'Uploader' });
  await me.choose('Unit', 'Perth Lab');
  await me.choose('Role', 'Web Upload');
  await me.submit('Add');
  await expect(me.dialog.locator('pre')).toHaveCount(2);
  const [client_id, client_secret] = await me.dialog.locator('pre').allInnerTexts();
  const body = new URLSearchParams({ grant_type: 'client_credentials', client_id, client_secret });
  const exchange = async () => (await fetch(`${stack.url}/v1/auth/token`, { method: 'POST', body })).status;
  expect(await exchange()).toBe(200);
  await me.submit('Done');
  await me.inspect('service-accounts');
  await me.menu('Actions for Uploader', 'Revoke');
  await me.submit('Revoke');
  expect(await exchange()).toBe(401);

  const centre = unique('Centre');
  await me.signIn(SUPERUSER);
  await me.follow('Centres');
  await me.click('Add centre');
  await me.fill({ Name: centre });
  await me.submit('Save');
  await expect(me.row(centre)).toContainText('Enabled');
  await me.inspect('centres');
  receiver.close();
});
