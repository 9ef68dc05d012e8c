import type { Procedure } from '@beatbox/contracts';
import { pdfText } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  'a stored ECG and pressure study can be corrected, compared and signed': async ({
    clinic: { superuser },
    procedures,
  }) => {
    const earlier = await procedures.at('ecg', 'finalised');
    const ecg = await procedures.at('ecg', 'unreviewed', { patientId: earlier.patientId });
    const abp = await procedures.at('abp', 'unreviewed');

    async function signedAfter({ id, version }: Procedure, ...edits: object[]): Promise<string> {
      await procedures.confirm(await superuser.post(`/procedures/${id}/edits`, { version, edits }));
      return pdfText(await superuser.get(`/procedures/${id}/report.pdf`));
    }

    return async () => {
      const text = await signedAfter(
        ecg,
        { op: 'set-measurements', qtMs: 520 },
        { op: 'add-statement', code: '111975006' },
      );
      for (const part of ['520 ms', 'Long QT interval', 'did not interpret']) expect(text).toContain(part);
      expect(await superuser.get(`/procedures/${ecg.id}/comparison`)).toMatchObject({ earlierId: earlier.id });
      expect(await signedAfter(abp, { op: 'set-sleep-times', sleep: '23:00', wake: '07:00' })).toContain(
        '23:00 to 07:00',
      );
    };
  },
};
