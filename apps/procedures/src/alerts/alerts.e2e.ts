import type { Page, Procedure, ProcedureEvent } from '@beatbox/contracts';
import { Clinic, eventually, pdfText, Procedures, TestStack, unique } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';

const stack = TestStack.shared;
const patient = { firstName: 'Zelda', lastName: 'Quokka', mrn: 'SECRET-77', dateOfBirth: '1949-02-11' };
const PATIENT_DATA = /Zelda|Quokka|SECRET|1949-02|hypertensive/i;

async function labWithContact(): Promise<{ make: Procedures; contact: string }> {
  const contact = `${unique('desk')}@clinic.test`;
  return { make: new Procedures(await Clinic.create({ contactEmails: [contact] })), contact };
}

const letTimePass = ({ id }: Procedure): Promise<unknown[]> =>
  stack.query('update procedures.alerts set due_at = now() where procedure_id = $1 returning kind', [id]);

describe('immediate attention', () => {
  it("also goes to the lab's admins once its only contact has left", async () => {
    const clinic = await Clinic.create();
    const [make, admin, contact] = [new Procedures(clinic), await clinic.as('lab-admin'), await clinic.hire('viewer')];
    await clinic.superuser.patch(`/labs/${clinic.lab.id}`, { contactEmails: [contact.email] });
    const study = await make.enrol('abp');
    const told = async () => (await make.act(study, 'mark-immediate-attention', { note: 'Fainted.' })).attentionSentTo;
    await eventually(async () => expect(await told()).toEqual([contact.email]));
    await admin.post(`/users/${contact.id}/deactivate`);
    expect(await told()).toEqual([contact.email, admin.email]);
    await admin.delete(`/users/${contact.id}/access/${clinic.lab.id}`);
    expect(await told()).toEqual([contact.email, admin.email]);
  });

  it('is mailed with no patient data, outlasts signing, and is repeated until acknowledged', async () => {
    const { make, contact } = await labWithContact();
    const marked = await make.act(await make.at('abp', 'unreviewed', { patient }), 'mark-immediate-attention', {
      note: 'Zelda is hypertensive.',
    });
    const mail = await stack.mailbox.next(contact);
    expect(mail).toContain('Subject: A result needs immediate attention');
    expect(mail).toContain(`/procedures/${marked.id}`);
    expect(await make.confirm(marked)).toMatchObject({ status: 'finalised', immediateAttention: true });

    await letTimePass(marked);
    const reminder = await stack.mailbox.next(contact);
    expect(reminder).toContain('Subject: Reminder: ');
    expect(mail + reminder).not.toMatch(PATIENT_DATA);

    expect(await make.act(marked, 'acknowledge')).toMatchObject({ immediateAttention: false, attentionNote: null });
    await eventually(async () => expect(await letTimePass(marked)).toEqual([]));
    expect(stack.mailbox.to(contact)).toHaveLength(2);
  });

  it('goes to the nearest admins of a lab with no contact address, and says who was told', async () => {
    const make = new Procedures(await Clinic.create());
    const procedure = await make.at('abp', 'unreviewed');
    const flag = async (): Promise<string[] | null> =>
      (await make.act(procedure, 'mark-immediate-attention', { note: 'Very high.' })).attentionSentTo;
    expect(await flag()).toEqual([]);
    const above = await make.clinic.as('organisation-admin');
    expect(await flag()).toEqual([above.email]);
    const own = await make.clinic.as('lab-admin');
    expect(await flag()).toEqual([own.email]);
    expect(await stack.mailbox.next(own.email)).toContain('Subject: A result needs immediate attention');
  });

  it('is on the signed PDF and in FHIR, with its acknowledgement', async () => {
    const { make } = await labWithContact();
    const { superuser } = make.clinic;
    const marked = await make.act(await make.at('ecg', 'unreviewed'), 'mark-immediate-attention', {
      note: 'Heart block.',
    });
    expect(await superuser.get(`/fhir/ServiceRequest/${marked.id}`)).toMatchObject({ priority: 'stat' });
    const { id } = await make.confirm(await make.act(marked, 'acknowledge'));
    expect(await pdfText(await superuser.get(`/procedures/${id}/report.pdf`))).toMatch(
      /IMMEDIATE ATTENTION.*Heart block\. \(referring doctor told/s,
    );
    expect(await superuser.get(`/fhir/DiagnosticReport/${id}`)).toMatchObject({
      extension: expect.arrayContaining([
        { url: expect.stringMatching(/\/immediate-attention$/), valueString: 'Heart block.' },
      ]),
    });
  });
});

describe('acknowledging', () => {
  it('records which of the two it answers, and is 409 with nothing to answer', async () => {
    const { make, contact } = await labWithContact();
    const { superuser } = make.clinic;
    const procedure = await make.at('abp', 'unreviewed', { patient });
    const acknowledge = (body?: object): Promise<unknown> =>
      superuser.send('POST', `/procedures/${procedure.id}/acknowledge`, body);
    expect(await acknowledge()).toMatchObject({ status: 409 });

    await make.act(procedure, 'repeat', { reason: 'Zelda took the cuff off.' });
    const mail = await stack.mailbox.next(contact);
    expect(mail).toContain('Subject: A procedure needs to be repeated');
    expect(mail).not.toMatch(PATIENT_DATA);

    await make.act(procedure, 'mark-immediate-attention', { note: 'Very high.' });
    expect(await acknowledge({ answers: ['repeat'] })).toMatchObject({
      body: { unacknowledgedRepeat: false, immediateAttention: true },
    });
    expect(await acknowledge({ answers: ['repeat'] })).toMatchObject({ status: 409 });
    await acknowledge();
    const { items } = await superuser.get<Page<ProcedureEvent>>(`/procedures/${procedure.id}/events`);
    expect(items.slice(-2)).toMatchObject([
      { actor: { id: superuser.id }, detail: { answers: 'repeat' } },
      { actor: { id: superuser.id }, detail: { answers: 'immediate-attention' } },
    ]);
  });
});
