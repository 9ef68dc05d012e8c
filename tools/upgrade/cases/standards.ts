import { expect } from '@jest/globals';
import type { Bundle, DiagnosticReport } from '@medplum/fhirtypes';
import type { Cases } from '../case';
import { webhookOn } from '../receivers';

export const cases: Cases = {
  'a poll of FHIR finds a reissue, and other reports keep their time': async ({
    clinic: { superuser },
    procedures,
  }) => {
    const [corrected, untouched] = [await procedures.at('ecg', 'finalised'), await procedures.at('ecg', 'finalised')];
    await superuser.patch(`/patients/${corrected.patientId}`, { lastName: 'Sample', reason: 'Misspelt.' });
    const { updatedAt } = await procedures.until(corrected, ({ reportVersion }) => reportVersion === 2);
    const read = (id: string): Promise<DiagnosticReport> => superuser.get(`/fhir/DiagnosticReport/${id}`);
    const { issued } = await read(untouched.id);

    return async () => {
      const found = await superuser.get<Bundle>(`/fhir/DiagnosticReport?_id=${corrected.id}&issued=gt${issued}`);
      expect(found.entry).toMatchObject([{ resource: { issued: updatedAt } }]);
      expect(await read(untouched.id)).toMatchObject({ issued, effectiveDateTime: untouched.recording?.uploadedAt });
    };
  },

  'a webhook keeps its content type': async (before) => {
    const { path } = await webhookOn(before, (await before.clinic.addLab()).id);

    return async () => {
      expect(await before.clinic.superuser.get(path)).toMatchObject({ contentType: 'application/json', goneAt: null });
    };
  },
};
