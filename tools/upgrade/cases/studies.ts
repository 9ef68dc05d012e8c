import type { Procedure, ProcedureStatus, ProcedureType } from '@beatbox/contracts';
import { eventually, pdfText, type Procedures } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';
import { fewAtOnce } from '../few-at-once';

const LATER = ['sent-for-review', 'reviewed', 'finalised', 'repeat-requested', 'repeat-received', 'rejected'] as const;
const RELEASED_STATUSES: [ProcedureType, ProcedureStatus[]][] = [
  ['holter', ['enrolled', 'data-received', 'sent-for-analysis', 'analysis-failed', 'analysed', ...LATER]],
  ['ecg', ['enrolled', 'unreviewed', ...LATER]],
  ['abp', ['enrolled', 'unreviewed', ...LATER]],
];

/** Takes a study from wherever it stands to its signature. */
async function finish(procedures: Procedures, study: Procedure): Promise<Procedure> {
  const doctor = await procedures.clinic.as('doctor');
  const sign = async (): Promise<Procedure> => procedures.confirm(await procedures.conclude(study, 'Signed later.'));
  const steps: Partial<Record<ProcedureStatus, () => Promise<Procedure>>> = {
    enrolled: () => procedures.upload(study),
    'analysis-failed': () => procedures.upload(study),
    'data-received': () => procedures.analyse(study),
    'sent-for-analysis': async () => {
      await procedures.act(study, 'resend');
      return procedures.until(study, ({ status }) => status === 'analysed');
    },
    'sent-for-review': () => doctor.post(`/procedures/${study.id}/complete-review`),
    'repeat-requested': () => procedures.act(study, 'cancel-repeat'),
    rejected: () => procedures.act(study, 'unreject'),
    analysed: sign,
    unreviewed: sign,
    reviewed: sign,
  };
  const step = steps[study.status];
  return step ? finish(procedures, await step()) : study;
}

export const cases: Cases = {
  'a study of each type, in each open status, can be finished': async ({ clinic, procedures }) => {
    const pairs = RELEASED_STATUSES.flatMap(([type, statuses]) => statuses.map((status) => [type, status] as const));
    const studies = await fewAtOnce(pairs, ([type, status]) => procedures.at(type, status));
    const open = studies.filter(({ status }) => status !== 'finalised' && status !== 'repeat-received');

    return async () => {
      const finished = await fewAtOnce(open, (study) => finish(procedures, study));
      for (const { id, status } of finished) {
        expect(status).toBe('finalised');
        expect(await pdfText(await clinic.superuser.get(`/procedures/${id}/report.pdf`))).toContain('Signed later.');
      }
    };
  },

  'an amended and reissued report can be amended again, and its earlier PDFs stay as they were': async ({
    clinic: { superuser },
    procedures,
  }) => {
    const amend = async (study: Procedure, text: string): Promise<Procedure> =>
      procedures.confirm(
        await procedures.conclude(await procedures.act(study, 'revise', { reason: 'Misread.' }), text),
      );
    const study = await amend(await procedures.at('holter', 'finalised'), 'One pause.');
    await superuser.patch(`/patients/${study.patientId}`, { lastName: 'Nguyễn', reason: 'Misspelt.' });
    await procedures.until(study, ({ reportVersion }) => reportVersion === 3);
    const pdf = (version: number): Promise<Buffer> =>
      superuser.get(`/procedures/${study.id}/report.pdf?version=${version}`);
    const signed = [await pdf(1), await pdf(2), await pdf(3)];

    return async () => {
      expect(await amend(study, 'Two pauses.')).toMatchObject({ status: 'finalised', reportVersion: 4 });
      expect(await pdfText(await pdf(4))).toContain('Two pauses.');
      for (const [index, bytes] of signed.entries()) expect((await pdf(index + 1)).equals(bytes)).toBe(true);
    };
  },

  'a flagged result can be acknowledged, and a correction reopens a signed report': async ({ clinic, procedures }) => {
    const study = await procedures.at('ecg', 'finalised');
    await procedures.act(study, 'mark-urgent', { urgent: true });
    await procedures.act(study, 'mark-immediate-attention', { note: 'Ring the referrer.' });

    return async () => {
      expect(await procedures.act(study, 'acknowledge')).toMatchObject({ immediateAttention: false, urgent: true });
      await clinic.superuser.patch(`/patients/${study.patientId}`, { dateOfBirth: '1961-05-17', reason: 'Mistyped.' });
      await eventually(async () => expect((await procedures.read(study)).status).toBe('sent-for-review'));
    };
  },
};
