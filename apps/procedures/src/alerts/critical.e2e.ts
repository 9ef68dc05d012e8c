import { DEFAULT_TRIAGE_THRESHOLDS, type Page, type Procedure } from '@beatbox/contracts';
import { Clinic, Procedures, recordingFor, TestStack, unique } from '@beatbox/testing';
import { expect, it } from '@jest/globals';

it("mails a finding that is critical by the lab's thresholds, and sorts it above an urgent procedure", async () => {
  const contact = `${unique('desk')}@clinic.test`;
  const triageThresholds = { ...DEFAULT_TRIAGE_THRESHOLDS, criticalPauseSeconds: 4 };
  const make = new Procedures(await Clinic.create({ contactEmails: [contact], triageThresholds }));
  const { mailbox } = TestStack.shared;
  const doctor = await make.clinic.as('doctor');
  const ids = async (query = ''): Promise<string[]> =>
    (await doctor.get<Page<Procedure>>(`/procedures${query}`)).items.map(({ id }) => id);

  const files = recordingFor('holter', { seconds: 60, events: [{ kind: 'pause', seconds: 30, durationSeconds: 4.5 }] });
  const found = await make.analyse(
    await make.upload(await make.enrol('holter', { patient: { lastName: 'Quokka' } }), files),
  );
  expect(found).toMatchObject({ triage: 'critical', unacknowledgedCritical: true });
  const mail = await mailbox.next(contact);
  expect(mail).toContain('Subject: A result has a critical finding');
  expect(mail).not.toMatch(/Quokka|pause/i);

  const urgent = await make.act(await make.enrol('abp'), 'mark-urgent');
  const acknowledged = await make.act(found, 'acknowledge');
  expect(acknowledged).toMatchObject({ triage: 'critical', unacknowledgedCritical: false });
  expect([await ids(), await ids('?critical=true')]).toEqual([[found.id, urgent.id], [found.id]]);

  const edit = ({ version }: Procedure, rhythm: string): Promise<Procedure> =>
    doctor.post(`/procedures/${found.id}/edits`, {
      version,
      edits: [{ op: 'set-rhythm', fromSeconds: 28, toSeconds: 40, rhythm }],
    });
  const worse = await edit(acknowledged, 'ventricular-fibrillation');
  expect(worse).toMatchObject({ suggestions: ['ventricular-fibrillation'], unacknowledgedCritical: true });
  expect(await mailbox.next(contact)).toContain('Subject: A result has a critical finding');
  const flagged = await make.act(worse, 'mark-immediate-attention', { note: 'Ring the ward.' });
  const answered = await make.act(flagged, 'acknowledge');
  expect(answered).toMatchObject({ immediateAttention: false, unacknowledgedCritical: true });
  expect(await edit(answered, 'artefact')).toMatchObject({ triage: 'routine', unacknowledgedCritical: false });
  expect(await ids()).toEqual([urgent.id, found.id]);
});
