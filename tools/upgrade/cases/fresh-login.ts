import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  'an open login counts as a password login from when it began, and no lab asks for a fresh one': async ({
    clinic,
  }) => {
    const doctor = await clinic.hire('doctor');
    const [{ createdAt }] = (await doctor.get<{ items: { createdAt: string }[] }>('/me/logins')).items;

    return async () => {
      expect(await doctor.get('/me/login')).toEqual({
        provider: null,
        authenticatedAt: createdAt,
        requiredProviders: [],
      });
      expect(await clinic.superuser.get(`/labs/${clinic.lab.id}`)).toMatchObject({ freshLoginMinutes: null });
    };
  },
};
