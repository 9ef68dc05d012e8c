import type { Page, Patient, PatientEvent } from '@beatbox/contracts';
import { outcomeOf } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  'a patient is found in the new ways, and their record number is taken however it is typed': async ({
    clinic,
    procedures,
  }) => {
    const person = { firstName: 'Una', lastName: 'D’Upgrade', dateOfBirth: '1950-03-24', sex: 'female' };
    const patient = { ...person, mrn: 'UP\u200b77', medicare: { number: '2950156481' } };
    const { patientId } = await procedures.enrol('ecg', { patient });

    return async () => {
      const { superuser, lab } = clinic;
      for (const q of ['dupgrade', 'up77', '24/03/50', '24 Mar 1950', '2950 15648 1']) {
        const query = `?labId=${lab.id}&q=${encodeURIComponent(q)}`;
        expect(await superuser.get(`/patients${query}`)).toMatchObject({ items: [{ id: patientId }] });
        expect(await superuser.get(`/procedures${query}`)).toMatchObject({ items: [{ patientId }] });
      }
      expect(await outcomeOf(superuser, 'POST /patients', { ...person, labId: lab.id, mrn: 'UP77' })).toBe(
        '409 mrn-taken',
      );
    };
  },

  'a patient with a signed report can be merged, restored and edited, and the earlier details are kept': async ({
    clinic,
    procedures,
  }) => {
    const signed = await procedures.at('abp', 'finalised', { patient: { phone: '555 0100' } });
    const id = await procedures.patient();

    return async () => {
      const { superuser } = clinic;
      const [path, body] = [
        `/patients/${signed.patientId}`,
        { duplicateId: signed.patientId, reason: 'Registered twice.' },
      ];
      await superuser.post<Patient>(`/patients/${id}/merge`, body);
      expect(await procedures.read(signed)).toMatchObject({ patientId: id, reportVersion: 2 });
      await superuser.post(`/patients/${id}/unmerge`, body);
      expect(await procedures.read(signed)).toMatchObject({ patient: signed.patient, reportVersion: 3 });
      await superuser.patch(path, { phone: null });
      const { items } = await superuser.get<Page<PatientEvent>>(`${path}/events`);
      expect(items[0].changes).toEqual([{ field: 'phone', before: '555 0100', after: null }]);
    };
  },
};
