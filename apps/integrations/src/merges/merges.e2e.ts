import { type AuditRecord, MergeEvent, type Page } from '@beatbox/contracts';
import { Clinic, eventually, type Person, Procedures } from '@beatbox/testing';
import { beforeAll, expect, it } from '@jest/globals';
import { DELIVERED, destinationAt, read, Receiver, webhookEvents } from '../hl7/receiver.fixtures';

let clinic: Clinic, admin: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  admin = await clinic.as('organisation-admin');
});

it('tells of a merge with no procedures, and of its undoing, those who asked and nobody else', async () => {
  const [receiver, make, unitId] = [new Receiver(), new Procedures(clinic), clinic.lab.id];
  const asking = { unitId, patientMerges: true };
  const hl7 = await destinationAt(await receiver.listen(), admin, asking);
  const hooked = await webhookEvents(admin, asking);
  await destinationAt(await new Receiver().listen(), admin, { unitId });
  await webhookEvents(admin, { unitId });
  await webhookEvents(admin, { ...asking, unitId: (await clinic.addLab()).id });

  const patientId = await make.patient({ mrn: 'KEPT-1' });
  const duplicateId = await make.patient({ mrn: 'OLD^2', lastName: 'Exampel' });
  for (const step of ['merge', 'unmerge']) {
    await admin.post(`/patients/${patientId}/${step}`, { duplicateId, reason: 'Checked with her.' });
    await hl7.logged(step === 'merge' ? [DELIVERED] : [DELIVERED, DELIVERED]);
  }

  const [merged, parted] = receiver.got;
  const fields = ['MSH.9.1', 'MSH.9.2', 'PID.3.1', 'MRG.1.1', 'MRG.7.1'];
  expect(fields.map((at) => read(merged, at))).toEqual(['ADT', 'A40', 'KEPT-1', 'OLD^2', 'Exampel']);
  expect(read(parted, 'MSH.9.2')).toBe('A37');
  expect(parted.getAllSegments('PID').map((pid) => pid.getComponent(5, 1))).toEqual(['Example', 'Exampel']);
  await eventually(() =>
    expect(hooked.map((event) => MergeEvent.parse(event))).toMatchObject(
      ['merged', 'unmerged'].map((event) => ({ data: { event, patientId, duplicateId, labId: unitId } })),
    ),
  );
  expect(JSON.stringify(hooked)).not.toMatch(/Examp|KEPT|Checked/);
  expect((await admin.get<Page<object>>('/deliveries?includeMerges=true')).items).toHaveLength(4);
  expect((await admin.get<Page<object>>('/deliveries')).items).toEqual([]);
  await eventually(async () =>
    expect((await admin.get<Page<AuditRecord>>('/audit?action=integrations.send-hl7-merge')).items).toHaveLength(2),
  );

  // The receiver would merge them again.
  await admin.post(`/deliveries/${(await hl7.log())[0].id}/replay`);
  await hl7.logged([{ status: 'failed' }, DELIVERED]);
});

it('gives merges only to someone who may view patients', async () => {
  const [limited, permission] = [await clinic.hire('organisation-admin'), 'view:patient'];
  await clinic.superuser.put(`/users/${limited.id}/permissions/${permission}/${clinic.lab.id}`, { effect: 'deny' });
  const fields = { unitId: clinic.lab.id, url: 'http://localhost:9/', enabled: false };
  const { id } = await limited.post<{ id: string }>('/webhooks', fields);
  const refusal = await limited.send('PATCH', `/webhooks/${id}`, { patientMerges: true });
  expect(refusal.body).toMatchObject({ status: 403, permission });
  expect(await limited.get(`/webhooks/${id}`)).toMatchObject({ patientMerges: false });
});
