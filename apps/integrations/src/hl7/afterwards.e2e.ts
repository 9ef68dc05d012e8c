import type { Procedure } from '@beatbox/contracts';
import { Clinic, eventually, pdfText, type Person, Procedures, TestStack } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { DELIVERED, destinationAt, observations, read, Receiver, webhookEvents } from './receiver.fixtures';

const stack = TestStack.shared;
let clinic: Clinic, procedures: Procedures, admin: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  procedures = new Procedures(clinic);
  admin = await clinic.as('organisation-admin');
});

describe('what is said of a result after it was sent', () => {
  async function newLab() {
    const [lab, receiver] = [await clinic.addLab(), new Receiver()];
    const doctor = await clinic.hire({ role: 'doctor', unitId: lab.id });
    const sign = ({ id, version }: Procedure) => doctor.post<Procedure>(`/procedures/${id}/confirm`, { version });
    return {
      lab,
      receiver,
      doctor,
      sign,
      ...(await destinationAt(await receiver.listen(), admin, { unitId: lab.id })),
    };
  }

  it('reaches all who were sent it, even once the log has forgotten them: a flag, and a retraction', async () => {
    const { lab, receiver, doctor, sign, logged, path, destination } = await newLab();
    const hooked = await webhookEvents(admin, { unitId: lab.id, events: ['finalised'] });
    const { id } = await sign(await procedures.at('abp', 'unreviewed', { labId: lab.id }));
    await logged([DELIVERED]);
    await stack.query('delete from integrations.deliveries where destination_id = $1', [destination.id]);
    await admin.patch(path, { procedureTypes: ['ecg'] });
    const newcomer = await destinationAt(await new Receiver().listen(), admin, { unitId: lab.id });

    await doctor.post(`/procedures/${id}/mark-immediate-attention`, { note: 'Very high.' });
    await logged([DELIVERED]);
    await doctor.post(`/procedures/${id}/retract`, { reason: 'The wrong patient.' });
    await logged([DELIVERED, DELIVERED]);
    const [, flagged, retracted] = receiver.got;
    expect(['OBR.25', 'OBX.8', 'NTE.3'].map((at) => read(flagged, at))).toEqual([
      'C',
      'AA',
      'IMMEDIATE ATTENTION: Very high.',
    ]);
    expect(['OBR.3.1', 'OBR.25', 'OBX.11'].map((at) => read(retracted, at))).toEqual([id, 'X', 'W']);
    expect(read(retracted, 'OBX.5')).toMatch(/^RETRACTED.*The wrong patient\.$/);
    expect(await pdfText(Buffer.from(observations(retracted)['pdf'].getComponent(5), 'base64'))).toContain('RETRACTED');
    await eventually(() => expect(hooked.map(({ data }) => data.event)).toEqual(['finalised', 'retracted']));
    expect(await newcomer.log()).toEqual([]);
  });

  it('names the earlier record number of a report that is now another patient’s', async () => {
    const { lab, receiver, doctor, sign, logged } = await newLab();
    const signed = await sign(await procedures.at('abp', 'unreviewed', { labId: lab.id, patient: { mrn: 'OLD-1' } }));
    await doctor.patch(`/patients/${signed.patientId}`, { mrn: 'NEW-2', lastName: 'Other', reason: 'Her sister.' });
    await procedures.until(signed, ({ status }) => status === 'sent-for-review');
    await logged([DELIVERED]);
    await doctor.post(`/procedures/${signed.id}/mark-immediate-attention`, { note: 'Very high.' });
    await logged([DELIVERED, DELIVERED]);
    await sign(await doctor.post(`/procedures/${signed.id}/complete-review`));
    await logged([DELIVERED, DELIVERED, DELIVERED]);
    const [, inDoubt, second] = receiver.got;
    expect(read(inDoubt, 'NTE.3')).toContain('awaits review and a new signature');
    expect(second.toString()).not.toContain('awaits review');
    expect([read(second, 'PID.3.1'), observations(second)['earlier-identifier'].getComponent(1)]).toEqual([
      'NEW-2',
      'OLD-1',
    ]);
    expect(second.toString()).toContain('An earlier version was issued for Example, Pat (record number OLD-1)');
  });
});
