import type { AuditRecord, Delivery, Page, Turnaround } from '@beatbox/contracts';
import { eventually } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Before, Cases, Check, Waiting } from '../case';
import { answer, claim, outsideCentre } from '../centre';
import { hl7On, webhookOn } from '../receivers';

/** A signature and an upload, which between them concern every consumer that is down. */
async function signatureAndUpload(before: Before, waiting: Waiting): Promise<Check> {
  const { clinic, procedures } = before.busy;
  const { superuser } = clinic;
  const { id: labId } = await clinic.addLab();
  const doctor = await clinic.hire({ role: 'doctor', unitId: labId });
  const [webhook, hl7] = [await webhookOn(before, labId, { events: ['finalised'] }), await hl7On(before, labId)];
  const signed = await procedures.at('ecg', 'unreviewed', { labId });
  const worn = await procedures.enrol('holter', { labId });
  before.leave(waiting, async () => {
    await doctor.post(`/procedures/${signed.id}/confirm`, { version: signed.version });
    await procedures.upload(worn);
  });
  const itemsOf = async <Item>(path: string): Promise<Item[]> => (await superuser.get<Page<Item>>(path)).items;

  return () =>
    eventually(async () => {
      expect(webhook.eventsOf(signed)).toHaveLength(1);
      expect(hl7.size).toBe(1);
      const deliveries = await itemsOf<Delivery>(`/deliveries?procedureId=${signed.id}`);
      expect(deliveries.map(({ status }) => status)).toEqual(['delivered', 'delivered']);
      expect(await itemsOf<AuditRecord>(`/audit?recordId=${signed.id}&action=procedures.confirm`)).toHaveLength(1);
      const [figures] = await itemsOf<Turnaround>(`/figures/turnaround?unitId=${labId}&type=ecg`);
      expect(figures.volumes).toMatchObject({ enrolled: 1, finalised: 1 });
      const history = await itemsOf<{ action: string }>(`/devices/${worn.deviceId}/events`);
      expect(history.filter(({ action }) => action === 'returned')).toHaveLength(1);
    });
}

export const cases: Cases = {
  'events left in the streams reach each consumer once': (before) => signatureAndUpload(before, 'in a stream'),

  'events left in an outbox reach each consumer once': (before) => signatureAndUpload(before, 'in an outbox'),

  'a send, an answer, a correction and a renaming that were left in outboxes take effect': async (before) => {
    const { clinic, procedures } = before.busy;
    const { centre, labId } = await outsideCentre(before, before.busy);
    const answered = await procedures.act(
      await procedures.at('holter', 'data-received', { labId }),
      'send-for-analysis',
    );
    const job = await claim(centre);
    const sent = await procedures.at('holter', 'data-received');
    const corrected = await procedures.at('abp', 'finalised');
    before.leave('in an outbox', async () => {
      await procedures.act(sent, 'send-for-analysis');
      await answer(centre, job);
      await clinic.superuser.patch(`/patients/${corrected.patientId}`, { lastName: 'Corrected', reason: 'Misspelt.' });
      await clinic.superuser.patch(`/labs/${labId}`, { name: 'Renamed Lab' });
    });

    return () =>
      eventually(async () => {
        expect(await procedures.read(sent)).toMatchObject({ status: 'analysed' });
        expect(await procedures.read(answered)).toMatchObject({ status: 'analysed', labName: 'Renamed Lab' });
        expect(await procedures.read(corrected)).toMatchObject({
          reportVersion: 2,
          patient: { lastName: 'Corrected' },
        });
      });
  },
};
