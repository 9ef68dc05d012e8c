import { Clinic, edfFor, form, Procedures } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

test('an order is enrolled in one click, and what matched no order is settled in the inbox', async ({ me }) => {
  const clinic = await Clinic.create();
  const make = new Procedures(clinic);
  const [admin, robot] = await Promise.all([clinic.as('facility-admin'), clinic.as('web-upload')]);
  const labId = clinic.lab.id;
  const [ada, ben] = await Promise.all([
    make.patient({ mrn: 'H100', firstName: 'Ada', lastName: 'Marsh' }),
    make.patient({ mrn: 'H200', firstName: 'Ben', lastName: 'Okafor' }),
  ]);
  await make.device({ serialNumber: 'HR-1' });
  await robot.post('/orders', {
    patientId: ada,
    type: 'ecg',
    placerNumber: '88213',
    urgent: true,
    indications: 'Chest pain',
    orderingClinician: 'Dr Lee',
  });
  await robot.post('/orders', { patientId: ben, type: 'holter', placerNumber: '88214' });
  const senders = [{ channel: 'dicom', name: 'CART1', lastHeardAt: new Date().toISOString() }];
  await robot.post('/connectors/check-in', {
    labId,
    name: 'ward-pc',
    channels: ['hl7', 'dicom'],
    spooled: 0,
    fault: null,
    senders,
  });
  await robot.post('/inbox', form([edfFor({ mrn: 'H10O', name: 'Marsh_Ada' })], { labId, source: 'DICOM CART1' }));
  await robot.post('/inbox', form([{ name: 'notes.txt', bytes: Buffer.from('Not a recording') }], { labId }));
  await robot.post('/held-messages', {
    ...{
      labId,
      digest: 'a'.repeat(64),
      kind: 'merge',
      subject: 'Okafor, Ben · H200',
      placerNumbers: [],
      message: 'MSH|^~\\&|',
    },
    reason: 'The hospital has merged record H100 into H200. Merge the two records if you agree.',
    patientIds: [ada, ben],
  });

  await me.signIn(admin, '/orders');
  await expect(me.row('ward-pc')).toContainText('Running');
  await me.inspect('orders');
  await me.click('Enrol Marsh, Ada');
  await expect(me.row('Marsh')).toContainText('Enrolled');
  await me.click('Enrol Okafor, Ben');
  await me.choose('Device', 'HR-1');
  await me.submit('Enrol');
  await expect(me.row('Okafor')).toContainText('Enrolled');
  await me.click('Test codes');
  await me.field('Holter').fill('HOLT24');
  await me.field('Holter').press('Enter');
  await me.submit('Save');
  expect(await robot.get(`/labs/${labId}/test-codes`)).toMatchObject({
    codes: expect.arrayContaining([{ code: 'HOLT24', type: 'holter' }]),
  });

  await me.follow('Inbox');
  await expect(me.row('H10O')).toContainText('Perhaps Marsh, Ada');
  await me.inspect('inbox');
  await me.button('Assign', me.row('H10O')).click();
  await me.click('Choose Marsh, Ada');
  me.excuse(/status of 409.*assign$/);
  await me.click('File it');
  await me.fill({ 'Why it is theirs all the same': 'A letter O was typed for a zero.' });
  await me.inspect('inbox-assign');
  await me.submit('File it');
  await expect(me.row('H10O')).toBeHidden();

  await me.row('notes.txt').getByRole('button').last().click();
  await me.page.getByRole('menuitem', { name: 'Discard' }).click();
  await me.fill({ Reason: 'Not a recording.' });
  await me.submit('Discard');
  await expect(me.text('No recording is waiting')).toBeVisible();
  await me.click('Try again');
  await expect(me.text('Trying again')).toBeVisible();
});
