import { BeatBox } from '@beatbox/client';
import type { AuditEntry, LinkedIdentity, Page, User } from '@beatbox/contracts';
import {
  Clinic,
  enrolAuthenticator,
  eventually,
  logIn,
  newSigningKey,
  outcomeOf,
  type Person,
  SingleSignOn,
  type SsoAnswer,
  TestStack,
  unique,
} from '@beatbox/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';

const stack = TestStack.shared;
const APP = 'org.example.app:/signed-in';
let clinic: Clinic,
  other: Clinic,
  sso: SingleSignOn,
  rival: SingleSignOn,
  admin: Person,
  doctor: Person,
  subject: string;

beforeAll(async () => {
  [clinic, other] = await Promise.all([Clinic.create(), Clinic.create()]);
  [admin, doctor] = await Promise.all([clinic.as('billing-entity-admin'), clinic.as('doctor')]);
  [sso, rival] = await Promise.all([
    SingleSignOn.setUp(clinic, admin, { appRedirectUris: [APP] }),
    SingleSignOn.setUp(other),
  ]);
  await other.superuser.post('/group-mappings', { group: 'all', role: 'viewer', unitId: other.lab.id });
  subject = sso.provider.add({ email: doctor.email });
  await sso.logIn(subject);
});
afterEach(() => (sso.provider.forgery = undefined));
afterAll(() => [sso, rival].forEach(({ provider }) => provider.stop()));

async function outcome(answer: SsoAnswer | Promise<SsoAnswer>, through = sso): Promise<string> {
  const { status, body } = await through.finish(await answer);
  return status === 200 ? '200' : `${status} ${body.code}`;
}
const linked = async ({ id }: SingleSignOn): Promise<string[]> =>
  (await clinic.superuser.get<Page<LinkedIdentity>>(`/identity-providers/${id}/identities`)).items.map(
    ({ email }) => email,
  );

describe('a login through a provider', () => {
  it('takes a mobile app from its first sign-in to a refreshed login that ends within 12 hours', async () => {
    const email = `${unique('invited')}@clinic.test`;
    const roles = [{ role: 'viewer', unitId: clinic.lab.id }];
    const { id } = await admin.post<User>('/users', { email, firstName: 'Ida', lastName: 'Invited', roles });
    const app = new BeatBox({ url: stack.url });
    const attempt = await app.startSso({ name: sso.provider.name, redirectUri: APP });
    const returnedTo = await sso.browse(attempt.authorizationUrl, sso.provider.add({ email, given_name: 'Other' }));
    expect(returnedTo.split('?')[0]).toBe(APP);
    await expect(app.finishSso({ ...attempt, state: 'another' }, returnedTo)).rejects.toMatchObject({
      code: 'sso-expired',
    });
    await expect(app.finishSso(attempt, returnedTo)).rejects.toMatchObject({ code: 'mailed-code-required' });
    const { refreshToken } = await app.finishSso(attempt, returnedTo, {
      mailedCode: await stack.mailbox.nextCode(email),
    });

    expect(await app.get('/me')).toMatchObject({ id, firstName: 'Ida', status: 'active', roles });
    await stack.query("update identity.logins set created_at = now() - interval '11 hours' where user_id = $1", [id]);
    expect(await outcomeOf(stack.anonymous, 'POST /auth/refresh', { refreshToken })).toBe('200');
    const [{ createdAt, expiresAt }] = (await app.get('/me/logins')).items;
    expect(Date.parse(expiresAt) - Date.parse(createdAt)).toBe(12 * 3_600_000);
  });

  it('goes by issuer and subject, whatever address is claimed later', async () => {
    sso.provider.people.set(subject, { email: admin.email });
    expect((await sso.logIn(subject)).id).toBe(doctor.id);
    sso.provider.people.set(subject, { email: doctor.email });
    rival.provider.people.set(subject, { email: doctor.email });
    expect(await outcome(rival.answerFor(subject), rival)).toBe('403 no-access');
  });

  it('works once, only with its own verifier, and not after 10 minutes', async () => {
    const answer = await sso.answerFor(subject);
    expect(await outcome({ ...answer, codeVerifier: 'x'.repeat(43) })).toBe('401 sso-expired');
    expect((await Promise.all([outcome(answer), outcome(answer)])).sort()).toEqual(['200', '401 sso-expired']);
    const { state, codeVerifier } = await sso.start();
    expect(await outcome({ ...answer, state, codeVerifier })).toBe('401 sso-refused');

    const late = await sso.answerFor(subject);
    await stack.query(
      "update identity.sso_attempts set expires_at = expires_at - interval '10 minutes' where provider_id = $1",
      [sso.id],
    );
    expect(await outcome(late)).toBe('401 sso-expired');
  });

  it.each([
    ['"iss"', { iss: 'http://127.0.0.1:1' }],
    ['"aud"', { aud: 'another-client' }],
    ['"nonce"', { nonce: 'another' }],
    ['"exp"', { exp: 1 }],
    ['too many', { email: 'a@clinic.test', _claim_names: { groups: 'elsewhere' } }],
    ['not a list', { groups: [{ name: 'doctors' }] }],
  ])('is refused, and says so, for an ID token with a fault: %s', async (cause, claims) => {
    sso.provider.forgery = { claims };
    const { status, body } = await sso.finish(await sso.answerFor(subject));
    expect([status, body.code, body.detail]).toEqual([401, 'sso-refused', expect.stringContaining(cause)]);
  });

  it('follows a rotated key at once, and takes neither the withdrawn key nor a stranger', async () => {
    const withdrawn = sso.provider.key;
    await sso.provider.rotateKey();
    expect(await outcome(sso.answerFor(subject))).toBe('200');
    for (const key of [withdrawn, { ...(await newSigningKey()), kid: sso.provider.key.kid }]) {
      sso.provider.forgery = { key };
      expect(await outcome(sso.answerFor(subject))).toBe('401 sso-refused');
    }
  });

  it("passes on no code that came to another provider's callback, and none to an unlisted app", async () => {
    const { state } = await rival.start();
    const reply = await fetch(`${stack.url}/v1/auth/sso/${sso.provider.name}/callback?code=secret&state=${state}`, {
      redirect: 'manual',
    });
    expect([reply.status, reply.headers.get('location')]).toEqual([303, `${stack.url}/sso-return`]);
    await expect(rival.start({ redirectUri: APP })).rejects.toThrow(/400.*appRedirectUris/);
  });

  it("tells of the provider's own refusal, and the tenant's trail has it", async () => {
    expect((await sso.finish(await sso.answerFor('a stranger'))).body.detail).toContain('access_denied');
    await eventually(async () => {
      const { items } = await admin.get<Page<AuditEntry>>('/audit?action=identity.finish-sso&outcome=refused');
      expect(items.map(({ detail }) => detail['cause']).join()).toContain('access_denied');
    });
  });
});

describe('a claimed address', () => {
  it("gives a provider nothing of another tenant's doctor, and allows five guesses", async () => {
    const answer = await rival.answerFor(rival.provider.add({ email: doctor.email, groups: ['all'] }));
    expect(await outcome(answer, rival)).toBe('401 mailed-code-required');
    const mailedCode = await stack.mailbox.nextCode(doctor.email);
    for (let guess = 0; guess < 5; guess++)
      expect(await outcome({ ...answer, mailedCode: 'x' }, rival)).toBe('401 wrong-mailed-code');
    expect(await outcome({ ...answer, mailedCode }, rival)).toBe('401 sso-expired');
    expect(await linked(rival)).not.toContain(doctor.email);
    expect((await doctor.get<User>('/me')).roles).toMatchObject([{ role: 'doctor' }]);
    expect(await outcomeOf(doctor, 'GET /me/logins')).toBe('200');
  });

  it('never reaches the Superuser, who is answered like anyone and mailed nothing', async () => {
    const { email } = clinic.superuser;
    const answer = await rival.answerFor(rival.provider.add({ email, groups: ['all'] }));
    expect(await outcome(answer, rival)).toBe('401 mailed-code-required');
    const codes = await stack.query(
      "select from identity.sso_attempts where provider_id = $1 and stage = 'linking' and mailed_code_hash is not null",
      [rival.id],
    );
    expect(codes).toEqual([]);
    expect(await outcome({ ...answer, mailedCode: '00000000' }, rival)).toBe('401 wrong-mailed-code');
  });

  it("needs the account's authenticator too, and a new subject replaces the old", async () => {
    const person = await clinic.hire('viewer');
    const earlier = await sso.logIn(sso.provider.add({ email: person.email }));
    const answer = await sso.answerFor(sso.provider.add({ email: person.email }));
    const [totpCode] = await enrolAuthenticator(person);
    await sso.finish(answer);
    answer['mailedCode'] = await stack.mailbox.nextCode(person.email);
    expect(await outcome(answer)).toBe('401 totp-required');
    expect(await outcome({ ...answer, totpCode: '000000' })).toBe('401 wrong-code');
    expect(await outcome({ ...answer, totpCode })).toBe('200');
    expect(await outcomeOf(earlier, 'GET /me')).toBe('401 unauthenticated');
    expect((await linked(sso)).filter((email) => email === person.email)).toHaveLength(1);
  });

  it('is no way back for someone who was deactivated, and no bar to their joining another tenant', async () => {
    const { id, email } = await clinic.hire('viewer');
    const known = sso.provider.add({ email });
    await sso.logIn(known);
    await admin.post(`/users/${id}/deactivate`);
    expect(await outcome(sso.answerFor(known))).toBe('403 no-access');
    expect(await outcome(sso.answerFor(sso.provider.add({ email })))).toBe('403 no-access');

    expect((await rival.logIn(rival.provider.add({ email, groups: ['all'] }))).id).toBe(id);
    expect((await (await logIn(stack, email)).get<User>('/me')).access).toMatchObject([{ unitId: other.lab.id }]);
  });
});

describe('setting up a provider', () => {
  it('names what is wrong, and never shows the secret', async () => {
    const { billingEntity, lab, superuser } = await Clinic.create();
    const fields = {
      unitId: billingEntity.id,
      name: unique('name'),
      issuer: sso.provider.issuer,
      clientId: 'a',
      clientSecret: 'b',
    };
    const refusal = async (changes: object): Promise<string> =>
      (await superuser.send<{ detail: string }>('POST', '/identity-providers', { ...fields, ...changes })).body.detail;
    expect(await refusal({ issuer: sso.provider.issuer.replace('127.0.0.1', 'localhost') })).toMatch(/another issuer/);
    expect(await refusal({ issuer: `${sso.provider.issuer}/nothing` })).toMatch(/^issuer: /);
    expect(await refusal({ name: sso.provider.name })).toMatch(/^name: .*taken/);
    expect(await refusal({ unitId: lab.id })).toMatch(/^unitId: /);
    expect(await refusal({ appRedirectUris: ['javascript:alert(1)'] })).toMatch(/^appRedirectUris/);
    expect(await refusal({ unitId: clinic.billingEntity.id })).toMatch(/already has/);
    expect(await superuser.get(`/identity-providers?unitId=${billingEntity.id}`)).toMatchObject({ items: [] });

    const shown = await admin.get(`/identity-providers/${sso.id}`);
    expect(shown).toMatchObject({ ownership: { owner: { id: admin.id } } });
    expect(JSON.stringify(shown)).not.toMatch(/secret"|sealed|secret \+/i);
    expect(await outcomeOf(await clinic.as('organisation-admin'), `DELETE /identity-providers/${sso.id}`)).toBe(
      '404 not-found',
    );
  });

  it('answers 502 while the provider is down', async () => {
    const answer = await rival.answerFor(rival.provider.add({}));
    rival.provider.stop();
    expect(await outcome(answer, rival)).toBe('502 provider-unreachable');
  });
});
