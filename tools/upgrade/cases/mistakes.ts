import type { Procedure, ReportPage } from '@beatbox/contracts';
import { eventually, form, outcomeOf, pdfFile, pdfText, recordingFor } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';
import { hl7On } from '../receivers';

const reason = { reason: 'A mistake.' };
const codesOf = ({ notices }: Procedure): string[] => notices.map(({ code }) => code);

export const cases: Cases = {
  'a report can be retracted: its receiver is told, its stored PDF stays, and its recording is free': async (
    before,
  ) => {
    const { clinic, procedures } = before;
    const [hl7, doctor, files] = [await hl7On(before, clinic.lab.id), await clinic.as('doctor'), recordingFor('abp')];
    const { id } = await procedures.confirm(
      await procedures.conclude(await procedures.upload(await procedures.enrol('abp'), files)),
    );
    const sent = (): string[] => [...hl7.values()].filter((message) => message.includes(id));
    await eventually(() => expect(sent()).toHaveLength(1));
    const pdf = (query = ''): Promise<Buffer> => doctor.get(`/procedures/${id}/report.pdf${query}`);
    const stored = await pdf();

    return async () => {
      await doctor.post(`/procedures/${id}/retract`, reason);
      await eventually(() => expect(sent().at(1)).toContain('RETRACTED'));
      expect(await pdfText(await pdf())).toContain('RETRACTED');
      expect((await pdf('?version=1')).equals(stored)).toBe(true);
      await procedures.upload(await procedures.enrol('abp'), files);
    };
  },

  'a conclusion keeps its author, and one written for a replaced recording must be saved again': async ({
    busy: { clinic, procedures },
  }) => {
    const analyse = async (study: Procedure): Promise<Procedure> =>
      procedures.act(study, 'analysis', form([await pdfFile()]));
    const beatless = recordingFor('holter', { events: [{ kind: 'lead-off', seconds: 0.2, durationSeconds: 30 }] });
    const first = await analyse(await procedures.upload(await procedures.enrol('holter'), beatless));
    await procedures.act(await procedures.conclude(first, 'Persistent AF'), 'resend');
    const study = await analyse(
      await procedures.upload(await procedures.until(first, ({ status }) => status === 'analysis-failed')),
    );
    const doctor = await clinic.as('doctor');

    return async () => {
      expect(await doctor.get(`/procedures/${study.id}/conclusions`)).toMatchObject({
        items: [{ text: 'Persistent AF', author: { id: clinic.superuser.id } }],
      });
      expect(codesOf(await procedures.read(study))).toContain('conclusion-for-other-recording');
      expect(await outcomeOf(doctor, `POST /procedures/${study.id}/confirm`, { version: study.version })).toBe(
        '409 only-has-conclusion',
      );
      await procedures.confirm(await procedures.conclude(study));
    };
  },

  'an override has its notice, a rejection its reason, and a doctor who renames themself the same signature': async ({
    clinic,
    procedures,
  }) => {
    const [files, doctor] = [recordingFor('abp'), await clinic.hire('doctor')];
    const rejected = await procedures.act(
      await procedures.upload(await procedures.enrol('abp'), files),
      'reject',
      reason,
    );
    const study = await procedures.conclude(
      await procedures.act(await procedures.enrol('abp'), 'recording', form(files, { overrideReason: 'It is hers.' })),
    );

    return async () => {
      expect((await procedures.read(rejected)).statusReason).toMatchObject(reason);
      expect(codesOf(await procedures.read(study))).toContain('guard-overridden');
      await doctor.patch('/me', { lastName: 'Colleague' });
      await doctor.post(`/procedures/${study.id}/confirm`, { version: study.version });
      expect((await doctor.get<ReportPage>(`/procedures/${study.id}/report`)).signature?.signer.name).toBe(
        'Test Doctor',
      );
    };
  },
};
