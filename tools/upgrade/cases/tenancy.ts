import { eventually, logIn } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

type Made = Record<'id', string>;

export const cases: Cases = {
  'someone whom a clinic deactivated can join another, and stays out of the first': async ({ clinic, busy }) => {
    const [admin, doctor] = await Promise.all([clinic.as('lab-admin'), clinic.hire('doctor')]);
    await admin.post(`/users/${doctor.id}/deactivate`);

    return async (stack) => {
      const { email } = doctor;
      const roles = [{ role: 'viewer', unitId: busy.clinic.lab.id }];
      await clinic.superuser.post('/users', { email, firstName: 'Test', lastName: 'Doctor', roles });
      await stack.anonymous.post('/auth/accept-invitation', { token: await clinic.stack.mailbox.nextToken(email) });
      expect(await (await logIn(stack, email)).get('/me')).toMatchObject({ roles });
      expect(await admin.get(`/users/${doctor.id}`)).toMatchObject({ status: 'inactive' });
    };
  },

  'a service account names its maker, and a destination is offered for adoption': async ({ busy: { clinic } }) => {
    const [admin, { id: unitId }] = await Promise.all([clinic.hire('organisation-admin'), clinic.addLab()]);
    const account = await admin.post<Made>('/service-accounts', {
      name: 'Uploader',
      unitId,
      roles: [{ role: 'viewer', unitId }],
    });
    const webhook = await admin.post<Made>('/webhooks', { unitId, url: 'http://127.0.0.1:9/', enabled: false });

    return async () => {
      const owned = { ownership: { owner: { id: admin.id }, standing: 'owned', endsAt: null } };
      await eventually(async () => {
        expect(await admin.get(`/service-accounts/${account.id}`)).toMatchObject(owned);
        expect(await admin.get(`/agents/${webhook.id}`)).toMatchObject({
          ownership: { madeBy: null, standing: 'orphaned' },
        });
      });
      await admin.post(`/agents/${webhook.id}/adopt`);
      await eventually(async () => expect(await admin.get(`/webhooks/${webhook.id}`)).toMatchObject(owned));
    };
  },
};
