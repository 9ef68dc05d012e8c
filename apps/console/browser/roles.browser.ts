import { Api, Clinic } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { stack, test } from './visitor';

test('an admin makes a role from a default one, gives it, sees whom a change affects, and connects a directory', async ({
  me,
  page,
}) => {
  const clinic = await Clinic.create({ name: 'Harbour Lab' });
  const [admin, nurse] = await Promise.all([clinic.as('billing-entity-admin'), clinic.hire('viewer')]);
  await me.signIn(admin, '/admin/users');
  await me.click('Roles');
  await me.menu('Actions for Viewer', 'Copy');
  await me.fill({ Name: 'Nurse' });
  await me.field('Create patients').check();
  await me.submit('Add');
  await expect(me.row('Nurse')).toContainText('0 holders');

  await me.go(`/admin/users/${nurse.id}`);
  await me.click('Add role');
  await me.choose('Role', 'Nurse');
  await me.submit('Save change');
  await expect(me.row('Register a patient')).toContainText('AllowedNurse at Harbour Lab');

  await me.go('/admin/roles');
  await me.menu('Actions for Nurse', 'Edit');
  await me.field('Create patients').uncheck();
  await me.field('Edit patients').check();
  await expect(page.getByRole('region', { name: 'Whom it affects' })).toContainText(
    'Test ViewerHarbour LabGains Edit patientsLoses Create patients',
  );
  await me.inspect('role-form');
  await me.submit('Save change');
  expect((await nurse.get('/me/permissions')).permissions).toContain('edit:patient');
  await me.inspect('roles');
  await me.menu('Actions for Nurse', 'Delete');
  await me.submit('Delete');
  await expect(me.text('No own roles')).toBeVisible();

  await me.follow('Integrations');
  await me.tab('Directories');
  await me.click('Connect directory');
  await me.fill({ Name: 'Hospital Entra' });
  await me.submit('Connect');
  await expect(me.dialog.locator('pre')).toHaveCount(2);
  const [url, token] = await me.dialog.locator('pre').allInnerTexts();
  expect(url).toBe(`${stack.url}/v1/scim/v2`);
  const status = async () => (await new Api(stack.url, token).send('GET', '/scim/v2/Users')).status;
  expect(await status()).toBe(200);
  await me.submit('Done');
  await me.inspect('directories');
  await me.menu('Actions for Hospital Entra', 'Disconnect');
  await me.submit('Disconnect');
  expect(await status()).toBe(401);
});
