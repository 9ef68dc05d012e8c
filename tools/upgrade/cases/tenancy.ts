import type { User } from '@beatbox/contracts';
import { Clinic, eventually, logIn, outcomeOf } from '@beatbox/testing';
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

  'an admin who once granted a right to assign is no second admin for its holder': async ({ stack }) => {
    const clinic = await Clinic.create({}, stack);
    const [admin, alias, third] = await Promise.all([
      clinic.as('lab-admin'),
      clinic.hire('viewer'),
      clinic.hire('viewer'),
    ]);
    const grants = ['view:user', 'edit:user', 'assign-non-admin-role:user'].map(
      (name) => `/users/${alias.id}/permissions/${name}/${clinic.lab.id}`,
    );
    for (const grant of grants) await admin.put(grant, { effect: 'grant' });

    return async () => {
      await clinic.superuser.put(`/billing-entities/${clinic.billingEntity.id}/approval-policy`, { required: true });
      const asked = await alias.put<User>(`/users/${third.id}/roles/doctor/${clinic.lab.id}`);
      for (const grant of grants) await admin.delete(grant);
      const approve = `POST /approvals/${asked.awaitingApproval[0].approvalId}/approve`;
      expect(await outcomeOf(admin, approve)).toBe('403 not-a-second-admin');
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
