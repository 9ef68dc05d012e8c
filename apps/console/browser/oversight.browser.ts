import { Clinic, unique } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

test("a second admin approves a signer and adopts a leaver's service account, and is offered only what is allowed", async ({
  me,
  page,
}) => {
  const [clinic, other] = await Promise.all([Clinic.create({ name: 'Harbour Lab' }), Clinic.create()]);
  const unitId = clinic.lab.id;
  const [chief, admin, leaver] = await Promise.all([
    clinic.as('billing-entity-admin'),
    clinic.as('lab-admin'),
    clinic.hire('organisation-admin', { role: 'viewer', unitId: other.lab.id }),
  ]);
  await leaver.post('/service-accounts', { name: 'Ward uploader', unitId, roles: [{ role: 'web-upload', unitId }] });
  await chief.post('/directories', { name: 'Old directory', unitId: clinic.billingEntity.id });

  await me.signIn(chief, `/admin/units?unit=${clinic.billingEntity.id}`);
  await page.getByRole('switch', { name: /^A second admin/ }).click();
  await me.submit('Save');
  await expect(page.getByRole('switch', { name: /^A second admin/ })).toBeChecked();
  await me.inspect('security-rules');
  const email = `${unique('new')}@clinic.test`;
  await admin.post('/users', { email, firstName: 'Nina', lastName: 'Newcomer', roles: [{ role: 'doctor', unitId }] });

  // Another tenant has a say in this account, so only its status here can be changed.
  await me.go(`/admin/users/${leaver.id}`);
  await me.click('More');
  await expect(page.getByRole('menuitem')).toHaveText(['Show activity', 'Deactivate']);
  await expect(me.button('Edit')).toHaveCount(0);
  await page.getByRole('menuitem', { name: 'Deactivate' }).click();
  await me.submit('Deactivate');
  await expect(me.button('Activate')).toBeVisible();

  await me.follow('Oversight');
  await expect(me.row('Ward uploader')).toContainText('Test Organisation AdminNeeds an owner');
  await expect(me.row(email)).toContainText('Give the role DoctorAt Harbour Lab');
  await me.inspect('oversight');
  await me.button('Approve', me.row(email)).click();
  await me.submit('Approve');
  await expect(me.text('Nothing waits for approval')).toBeVisible();
  await me.click('Adopt Ward uploader');
  await me.submit('Adopt');
  await expect(me.row('Ward uploader')).toContainText('Test Billing Entity AdminSet up by Test Organisation Admin');

  await me.click('Revoke Old directory');
  await me.submit('Revoke');
  await expect(me.row('Old directory')).toHaveCount(0);
});
