import { Api } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  'someone who was invited earlier can be given an own role, and be let go by a directory': async ({ busy }) => {
    const { superuser, billingEntity, lab } = busy.clinic;
    const person = await busy.clinic.hire('viewer');

    return async ({ url }) => {
      const unitId = billingEntity.id;
      const role = await superuser.post<{ id: string }>('/roles', {
        unitId,
        name: 'Clerk',
        permissions: ['view:audit'],
      });
      await superuser.put(`/users/${person.id}/roles/${role.id}/${lab.id}`);
      expect((await person.send('GET', '/audit')).status).toBe(200);

      const { token } = await superuser.post<{ token: string }>('/directories', { unitId });
      await new Api(url, token).delete(`/scim/v2/Users/${person.id}`);
      expect((await person.send('GET', '/audit')).status).toBe(401);
    };
  },
};
