import { Clinic } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

test('an admin makes a role from a default one, gives it, and sees whom a change affects', async ({ me, page }) => {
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
});
