import { type AuditEntry, type OwnLogin, type Page, ROUTES, type Tokens, type User } from '@beatbox/contracts';
import {
  Api,
  Clinic,
  enrolAuthenticator,
  eventually,
  logIn,
  outcomeOf,
  PASSWORD,
  type Person,
  Procedures,
  SingleSignOn,
  TestStack,
} from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';

const stack = TestStack.shared;
let here: Clinic, there: Clinic, sso: SingleSignOn, admin: Person, subject: string, patientThere: string;
/** One person, who is an admin and a doctor in both tenants. */
let byPassword: Person, byProvider: Person;

beforeAll(async () => {
  [here, there] = await Promise.all([Clinic.create(), Clinic.create()]);
  const roles = [here, there].flatMap(({ billingEntity }) =>
    (['billing-entity-admin', 'doctor'] as const).map((role) => ({ role, unitId: billingEntity.id })),
  );
  [admin, byPassword, sso, patientThere] = await Promise.all([
    here.as('billing-entity-admin'),
    here.hire(...roles),
    SingleSignOn.setUp(here),
    new Procedures(there).patient(),
  ]);
  subject = sso.provider.add({ email: byPassword.email });
  byProvider = await sso.logIn(subject);
});
afterAll(() => sso.provider.stop());

const tenantsOf = async (person: Api): Promise<string[]> =>
  (await person.get<User>('/me')).access.map(({ unitId }) => unitId).sort();
const idsOf = (...clinics: Clinic[]): string[] => clinics.map(({ billingEntity }) => billingEntity.id).sort();

describe("a login through one tenant's provider", () => {
  it('shows nothing of the other tenant on any route that needs no record', async () => {
    const lists = ROUTES.filter(
      ({ http }) => http.method === 'GET' && !http.path.includes('{') && !/^\/(events|auth)/.test(http.path),
    );
    const paths = [...lists.map(({ http }) => http.path), `/users/${byPassword.id}`];
    const telling = async (person: Api): Promise<string[]> => {
      const replies = await Promise.all(paths.map((path) => person.send('GET', path)));
      return paths.filter((_, index) =>
        [...there.lab.unitPath, patientThere].some((id) => replies[index].bytes.includes(id)),
      );
    };
    expect(await telling(byProvider)).toEqual([]);
    expect(await telling(byPassword)).toEqual(
      expect.arrayContaining(['/me', '/me/ability', '/me/labs', '/patients', '/users']),
    );
  });

  it('finds no record or unit there, and holds no right there', async () => {
    const unitId = there.lab.id;
    for (const request of [
      `GET /patients/${patientThere}`,
      `GET /me/permissions/view:patient/${unitId}`,
      `PUT /users/${admin.id}/access/${unitId}`,
    ])
      expect([request, await outcomeOf(byProvider, request)]).toEqual([request, '404 not-found']);
    const checks = [unitId, here.lab.id].map((id) => ({ permission: 'view:patient', unitId: id }));
    expect(await byProvider.post('/access/check', { checks })).toEqual({
      results: [{ allowed: false }, { allowed: true }],
    });
    expect(JSON.stringify(await byProvider.get(`/access/catalogue?unitId=${unitId}`))).not.toContain(
      '"assignable":true',
    );

    const shared = await here.hire('viewer', { role: 'viewer', unitId });
    expect(await outcomeOf(byProvider, `POST /users/${shared.id}/reset-password`)).toBe('403 missing-permission');
    await byProvider.post(`/users/${shared.id}/deactivate`);
    expect(await tenantsOf(shared)).toEqual([unitId]);
  });

  it('is not handed the stored reply to a request of another login', async () => {
    const request = ['PATCH', '/me', { phone: '02 5550 0100' }, { 'idempotency-key': 'one' }] as const;
    expect((await byPassword.send(...request)).status).toBe(200);
    expect((await byProvider.send(...request)).status).toBe(403);
  });

  it('has a feed of its own tenant alone', async () => {
    const stop = new AbortController();
    const headers = { authorization: `Bearer ${byProvider.token}` };
    const { body } = await fetch(`${stack.url}/v1/events`, { headers, signal: stop.signal });
    const foreign = await new Procedures(there).enrol('ecg');
    const own = await new Procedures(here).enrol('ecg');
    let heard = '';
    for await (const chunk of body!) if ((heard += Buffer.from(chunk).toString()).includes(own.id)) break;
    stop.abort();
    expect([heard.includes(own.id), heard.includes(foreign.id)]).toEqual([true, false]);
  });

  it('manages nothing of the account, even with its password, and stays so when refreshed', async () => {
    const [password, code] = [PASSWORD, '123456'];
    const { refreshToken } = (await sso.logIn(subject)).tokens;
    const refreshed = new Api(
      stack.url,
      (await stack.anonymous.post<Tokens>('/auth/refresh', { refreshToken })).accessToken,
    );
    const requests = {
      'PATCH /me': { firstName: 'Taken' },
      'POST /me/change-password': { currentPassword: password, newPassword: `new ${password}` },
      'POST /me/reauthenticate': { password },
      'GET /me/totp': undefined,
      'POST /me/totp': { password },
      'POST /me/totp/confirm': { code },
      'POST /me/totp/recovery-codes': { password, code },
      'POST /me/totp/disable': { password, code },
    };
    for (const [request, body] of Object.entries(requests))
      expect([request, await outcomeOf(refreshed, request, body)]).toEqual([request, '403 password-login-required']);
    expect(await outcomeOf(refreshed, `PATCH /users/${byPassword.id}`, { firstName: 'Taken' })).toMatch(/^403/);
    expect(await tenantsOf(refreshed)).toEqual(idsOf(here));

    const loginsOf = async (person: Api): Promise<OwnLogin[]> => (await person.get<Page<OwnLogin>>('/me/logins')).items;
    const withPassword = (await loginsOf(byPassword)).find(({ current }) => current)!;
    expect((await loginsOf(refreshed)).map(({ id }) => id)).not.toContain(withPassword.id);
    expect(await outcomeOf(refreshed, `DELETE /me/logins/${withPassword.id}`)).toBe('404 not-found');
    expect(await byPassword.get('/me')).toMatchObject({ firstName: 'Test' });
  });
});

it('a lab can ask for a fresh login before signing, by password or through the provider', async () => {
  const make = new Procedures(here);
  const [first, second] = await Promise.all([make.at('abp', 'unreviewed'), make.at('abp', 'unreviewed')]);
  const sign = (person: Api, { id, version }: typeof first): Promise<string> =>
    outcomeOf(person, `POST /procedures/${id}/confirm`, { version });
  await admin.patch(`/labs/${here.lab.id}`, { freshLoginMinutes: 5 });

  const doctor = await here.hire('doctor');
  await stack.query("update identity.logins set created_at = now() - interval '6 minutes' where user_id = $1", [
    doctor.id,
  ]);
  const [code] = await enrolAuthenticator(doctor);
  expect(await sign(doctor, first)).toBe('403 fresh-login-required');
  expect(await outcomeOf(doctor, 'POST /me/reauthenticate', { password: 'wrong', code })).toBe('403 wrong-password');
  expect(await outcomeOf(doctor, 'POST /me/reauthenticate', { password: PASSWORD })).toBe('403 totp-required');
  expect(await sign(doctor, first)).toBe('403 fresh-login-required');
  await doctor.post('/me/reauthenticate', { password: PASSWORD, code });
  expect(await sign(doctor, first)).toBe('200');

  for (const seconds of [Math.floor(Date.now() / 1000) - 360, undefined]) {
    sso.provider.forgery = { claims: { auth_time: seconds } };
    expect(await sign(await sso.logIn(subject), second)).toBe('403 fresh-login-required');
    await expect(sso.logIn(subject, { fresh: true })).rejects.toThrow(/auth_time/);
  }
  sso.provider.forgery = undefined;
  expect(await make.read(second)).toMatchObject({ status: 'unreviewed', version: second.version });
  expect(await sign(await sso.logIn(subject, { fresh: true }), second)).toBe('200');
});

it('a tenant that requires its provider closes to passwords at once, but for its emergency admins, and no other tenant does', async () => {
  const change = (body: object): Promise<string> => outcomeOf(admin, `PATCH /identity-providers/${sso.id}`, body);
  const doctor = await here.as('doctor');
  await enrolAuthenticator(doctor);
  expect(await change({ required: true })).toBe('409 no-emergency-admin');
  for (const unfit of [admin, doctor])
    expect(await change({ required: true, emergencyAdminIds: [unfit.id] })).toBe('400 invalid-request');
  expect(await tenantsOf(byPassword)).toEqual(idsOf(here, there));

  const [code] = await enrolAuthenticator(admin);
  expect(await change({ required: true, emergencyAdminIds: [admin.id] })).toBe('200');
  expect(await outcomeOf(byPassword, `GET /labs/${here.lab.id}`)).toBe('404 not-found');
  for (const person of [byPassword, await logIn(stack, byPassword.email)])
    expect(await tenantsOf(person)).toEqual(idsOf(there));
  expect(await outcomeOf(byPassword, `GET /patients/${patientThere}`)).toBe('200');
  expect(await byPassword.get('/me/login')).toMatchObject({ provider: null, requiredProviders: [sso.provider.name] });
  for (const person of [byProvider, admin]) expect(await tenantsOf(person)).toEqual(idsOf(here));
  expect(await change({ emergencyAdminIds: [] })).toBe('409 no-emergency-admin');

  await admin.post('/me/totp/disable', { password: PASSWORD, code });
  expect(await tenantsOf(admin)).toEqual([]);
  await enrolAuthenticator(admin);
  await admin.delete(`/identity-providers/${sso.id}`);
  expect(await outcomeOf(byProvider, 'GET /me')).toBe('401 unauthenticated');
  expect(await tenantsOf(byPassword)).toEqual(idsOf(here, there));
});

it("one tenant's authenticator rule does not reach a login through another's provider, and leaving ends that login alone", async () => {
  const [strict, clinic] = await Promise.all([Clinic.create(), Clinic.create()]);
  await strict.superuser.patch(`/billing-entities/${strict.billingEntity.id}`, { requireTotp: true });
  const { id, email, tokens } = await clinic.hire('viewer', { role: 'viewer', unitId: strict.lab.id });
  const through = await SingleSignOn.setUp(clinic);
  const person = await through.logIn(through.provider.add({ email }));
  through.provider.stop();
  const byPassword = new Api(stack.url, tokens.accessToken);
  await eventually(async () => expect(await byPassword.get('/me')).toMatchObject({ awaitingTotp: idsOf(strict) }));
  expect(await person.get('/me')).toMatchObject({ awaitingTotp: [] });
  expect(await outcomeOf(person, 'GET /patients')).toBe('200');

  await (await clinic.as('lab-admin')).post(`/users/${id}/deactivate`);
  expect(await outcomeOf(person, 'GET /me')).toBe('401 unauthenticated');
  expect(await outcomeOf(stack.anonymous, 'POST /auth/refresh', { refreshToken: person.tokens.refreshToken })).toBe(
    '401 unauthenticated',
  );
  expect(await outcomeOf(new Api(stack.url, tokens.accessToken), 'GET /me')).toBe('200');

  const refusalsAt = async ({ superuser, lab }: Clinic): Promise<AuditEntry[]> =>
    (await superuser.get<Page<AuditEntry>>(`/audit?userId=${id}&outcome=refused&unitId=${lab.id}`)).items.filter(
      ({ detail }) => detail['code'] === 'unauthenticated',
    );
  await eventually(async () => expect(await refusalsAt(clinic)).toHaveLength(1));
  expect(await refusalsAt(strict)).toEqual([]);
});
