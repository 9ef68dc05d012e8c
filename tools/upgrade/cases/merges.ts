import { eventually, Procedures } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  'a webhook gets no merges of patients until it asks for them': async ({ busy: { clinic } }) => {
    const [{ superuser }, { id: labId }] = [clinic, await clinic.addLab()];
    const make = new Procedures(clinic);
    const [patientId, duplicateId] = [await make.patient({ labId }), await make.patient({ labId })];
    const fields = { unitId: labId, url: 'http://127.0.0.1:9/', enabled: false };
    const { id } = await superuser.post<{ id: string }>('/webhooks', fields);

    return async () => {
      expect(await superuser.get(`/webhooks/${id}`)).toMatchObject({ patientMerges: false });
      await superuser.patch(`/webhooks/${id}`, { patientMerges: true });
      await superuser.post(`/patients/${patientId}/merge`, { duplicateId, reason: 'Registered twice.' });
      await eventually(async () =>
        expect(await superuser.get(`/deliveries?destinationId=${id}&includeMerges=true`)).toMatchObject({
          items: [{ event: { data: { event: 'merged', duplicateId } } }],
        }),
      );
    };
  },
};
