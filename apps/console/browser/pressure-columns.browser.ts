import { Clinic, Procedures } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { test } from './visitor';

const COLUMNS = { 'Time, or date and time': 'Tid', Systolic: 'Övre', Diastolic: 'Undre', 'Heart rate': 'Frekvens' };

test("a pressure table's unknown columns are named once, and offered to the lab's next upload", async ({ me }) => {
  const clinic = await Clinic.create();
  const make = new Procedures(clinic);
  const [tech, collector] = await Promise.all([clinic.as('cardiac-tech'), clinic.as('collection-staff')]);
  me.excuse(/status of 422.*from-uploads$/);
  async function send(systolic: number): Promise<void> {
    const text = `Datum;Tid;Övre;Undre;Frekvens\n2025-03-20;09:00;${systolic};85;72\n2025-03-20;09:30;130;80;70\n`;
    await me.drop([{ name: 'tryck.csv', bytes: Buffer.from(text) }]);
    await me.click('Upload');
    await expect(me.text('Say which column is which')).toBeVisible();
  }

  await me.signIn(tech, `/procedures/${(await make.enrol('abp')).id}`);
  await send(135);
  for (const [label, heading] of Object.entries(COLUMNS)) await me.field(label).selectOption(heading);
  await me.inspect('pressure-columns');
  await me.click('Upload');
  await expect(me.text('Unreviewed')).toBeVisible();

  await me.signIn(collector, `/procedures/${(await make.enrol('abp')).id}`);
  await send(140);
  for (const [label, heading] of Object.entries(COLUMNS)) await expect(me.field(label)).toHaveValue(heading);
  await me.click('Upload');
  await expect(me.text('Unreviewed')).toBeVisible();
});
