import type { Tokens } from '@beatbox/contracts';
import { Api, PASSWORD } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { TOTP } from 'otpauth';
import type { Cases } from '../case';

export const cases: Cases = {
  'a grant and a deny still decide': async ({ clinic, procedures }) => {
    const [granted, denied] = await Promise.all([clinic.hire('viewer'), clinic.hire('cardiac-tech')]);
    const override = (id: string, body: object): Promise<unknown> =>
      clinic.superuser.put(`/users/${id}/permissions/reject:procedure/${clinic.lab.id}`, body);
    await override(granted.id, { effect: 'grant', expiresAt: new Date(Date.now() + 86_400_000).toISOString() });
    await override(denied.id, { effect: 'deny' });
    const study = await procedures.enrol('ecg');

    return async () => {
      const reject = [`/procedures/${study.id}/reject`, { reason: 'Enrolled by mistake.' }] as const;
      expect((await denied.send('POST', ...reject)).status).toBe(403);
      expect(await granted.post(...reject)).toMatchObject({ status: 'rejected' });
    };
  },

  'an authenticator is still asked for, and its codes and recovery codes work': async ({ clinic }) => {
    const person = await clinic.hire('doctor');
    const { secret } = await person.post<{ secret: string }>('/me/totp', { password: PASSWORD });
    const app = new TOTP({ secret });
    const { recoveryCodes } = await person.post<{ recoveryCodes: string[] }>('/me/totp/confirm', {
      code: app.generate(),
    });

    return async ({ anonymous }) => {
      const logIn = (code?: string): Promise<unknown> =>
        anonymous.send('POST', '/auth/login', { email: person.email, password: PASSWORD, code });
      expect(await logIn()).toMatchObject({ status: 401, body: { code: 'totp-required' } });
      // The next code, because the present one may be the one that was used to enrol.
      expect(await logIn(app.generate({ timestamp: Date.now() + 30_000 }))).toMatchObject({ status: 200 });
      expect(await logIn(recoveryCodes[0])).toMatchObject({ status: 200 });
    };
  },

  'a login can be refreshed and an invitation accepted, and a deactivated user stays out': async ({
    clinic,
    stack,
  }) => {
    const [staying, gone] = await Promise.all([clinic.hire('reviewer'), clinic.hire('reviewer')]);
    await clinic.superuser.post(`/users/${gone.id}/deactivate`);
    const email = 'invited@clinic.test';
    const roles = [{ role: 'viewer', unitId: clinic.lab.id }];
    await clinic.superuser.post('/users', { email, firstName: 'Ida', lastName: 'Invited', roles });
    const token = await stack.mailbox.nextToken(email);

    return async ({ anonymous, url }) => {
      const { accessToken } = await anonymous.post<Tokens>('/auth/refresh', {
        refreshToken: staying.tokens.refreshToken,
      });
      expect(await new Api(url, accessToken).get('/me')).toMatchObject({ id: staying.id });
      await anonymous.post('/auth/accept-invitation', { token, password: PASSWORD });
      expect((await anonymous.send('POST', '/auth/login', { email, password: PASSWORD })).status).toBe(200);
      expect((await anonymous.send('POST', '/auth/login', { email: gone.email, password: PASSWORD })).status).toBe(401);
      expect((await gone.send('GET', '/me')).status).toBe(401);
    };
  },

  "a service account's secret works, in its own tenant alone": async ({ clinic, procedures, busy, released }) => {
    const unitId = clinic.lab.id;
    const account = { name: 'Practice software', unitId, roles: [{ role: 'cardiac-tech', unitId }] };
    const credentials = await clinic.superuser.post<{ clientId: string; clientSecret: string }>(
      '/service-accounts',
      account,
    );
    const [own, foreign] = [await procedures.patient(), await busy.procedures.patient()];

    return async ({ url }) => {
      const program = new released.BeatBox({ url, credentials });
      expect(await program.get('/patients/{id}', { path: { id: own } })).toMatchObject({ id: own });
      await expect(program.get('/patients/{id}', { path: { id: foreign } })).rejects.toMatchObject({ status: 404 });
    };
  },
};
