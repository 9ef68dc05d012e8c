import { Clinic, enrolAuthenticator, PASSWORD, Procedures, SingleSignOn, TestProvider, unique } from '@beatbox/testing';
import { expect } from '@playwright/test';
import { stack, test, type Visitor } from './visitor';

async function leaveFor(me: Visitor, { name }: TestProvider): Promise<void> {
  await me.go(`/sso/${name}`);
  await me.click('Continue');
}

async function logInThere(me: Visitor, subject: string): Promise<void> {
  await me.page.getByLabel('Staff number').fill(subject);
  await me.click('Log in');
}

function expectProvider(me: Visitor, { issuer }: TestProvider): void {
  me.excuse(new RegExp(`^Asked for ${issuer}/`));
  me.excuse(/status of 40[13].*\/(auth\/sso\/finish|confirm)$/);
}

test('an admin sets up single sign-on, and a doctor links, signs in and signs after a fresh login', async ({ me }) => {
  const clinic = await Clinic.create({ name: 'Harbour Lab', freshLoginMinutes: 5 });
  const make = new Procedures(clinic);
  const [admin, provider, first, second] = await Promise.all([
    clinic.as('billing-entity-admin'),
    TestProvider.start(stack),
    make.at('abp', 'unreviewed'),
    make.at('abp', 'unreviewed'),
  ]);
  expectProvider(me, provider);
  const [code] = await enrolAuthenticator(admin);
  me.excuse(/status of 401.*\/auth\/login/);
  await me.go('/admin/sign-on');
  await me.submitSignIn(admin.email);
  await me.fill({ Code: code });
  await me.click('Verify');
  await me.click('Add provider');
  const { clientId, clientSecret } = provider.client;
  await me.fill({
    'Sign-in name': provider.name,
    Issuer: provider.issuer,
    'Client ID': clientId,
    'Client secret': clientSecret,
  });
  await me.inspect('provider-form');
  await me.submit('Add');
  await me.click('Add mapping');
  await me.fill({ Group: 'Cardiologists' });
  await me.choose('Unit', 'Harbour Lab');
  await me.choose('Role', 'Doctor');
  await me.submit('Add');
  await me.click('Requirement');
  await me.field('Require single sign-on').check();
  await me.choose('Emergency admins', 'Test Billing');
  await me.dialog.getByRole('heading').click();
  await me.submit('Save');
  await expect(me.text('Required')).toBeVisible();
  await me.inspect('single-sign-on');

  // A password opens nothing here now, and the console says where to go instead.
  const doctor = await clinic.as('doctor');
  const subject = provider.add({ email: doctor.email, groups: ['Cardiologists'] });
  await me.signIn(doctor, `/procedures/${first.id}`);
  await me.inspect('provider-required');
  provider.forgery = { claims: { auth_time: Math.floor(Date.now() / 1000) - 600 } };
  await me.click(`Switch to ${provider.name}`);
  await logInThere(me, subject);
  await me.fill({ 'Mailed code': await stack.mailbox.nextCode(doctor.email) });
  await me.inspect('mailed-code');
  await me.click('Verify');

  await me.click('Confirm report');
  await me.click('Confirm');
  await expect(me.button('Sign in again')).toBeVisible();
  await me.inspect('fresh-login');
  provider.forgery = undefined;
  await me.click('Sign in again');
  await logInThere(me, subject);
  await me.click('Confirm report');
  await me.submit('Confirm');
  expect((await make.read(first)).status).toBe('finalised');
  await me.follow('Test Doctor');
  await expect(me.text(/^You signed in through/)).toBeVisible();
  await expect(me.button('Change password')).toHaveCount(0);

  // With a password, the fresh login happens in the dialog.
  const { items } = await admin.get<{ items: { id: string }[] }>('/identity-providers');
  await me.signIn(doctor);
  await stack.query("update identity.logins set created_at = now() - interval '1 hour' where user_id = $1", [
    doctor.id,
  ]);
  await admin.delete(`/identity-providers/${items[0].id}`);
  await me.go(`/procedures/${second.id}`);
  await me.click('Confirm report');
  await me.click('Confirm');
  await me.fill({ 'Your password': PASSWORD });
  await me.click('Sign in again');
  await me.submit('Confirm');
  expect((await make.read(second)).status).toBe('finalised');
  provider.stop();
});

test("a provider's bad answers sign nobody in, and a rotated key does", async ({ me, page, context }) => {
  const [clinic, other] = await Promise.all([Clinic.create(), Clinic.create()]);
  const [sso, theirDoctor] = await Promise.all([SingleSignOn.setUp(clinic), other.as('doctor')]);
  const { provider } = sso;
  await clinic.superuser.post('/group-mappings', { group: 'Staff', role: 'viewer', unitId: clinic.lab.id });
  const subject = provider.add({ email: `${unique('nurse')}@clinic.test`, groups: ['Staff'] });
  await sso.logIn(subject);
  expectProvider(me, provider);
  async function expectRefusal(cause: RegExp): Promise<void> {
    await expect(page.getByRole('alert').filter({ hasText: cause })).toBeVisible();
    expect((await context.cookies()).filter(({ name }) => name === 'beatbox_refresh')).toEqual([]);
  }

  await me.go('/');
  await me.click('Use single sign-on');
  await me.fill({ Organisation: provider.name });
  await me.click('Continue');
  const [callback] = await Promise.all([page.waitForRequest(/\/callback\?/), logInThere(me, subject)]);
  await me.signOut();

  // The code again: as it came, and then as the answer to a sign-in that this tab has started.
  await page.goto(callback.url());
  await expectRefusal(/already used/);
  await context.clearCookies();
  const [asked] = await Promise.all([page.waitForRequest(/\/auth\?/), leaveFor(me, provider)]);
  await expect(page.getByLabel('Staff number')).toBeVisible();
  const replay = new URL(callback.url());
  replay.searchParams.set('state', new URL(asked.url()).searchParams.get('state') ?? '');
  await page.goto(replay.href);
  await expectRefusal(/invalid_grant/);

  // The provider remembers the nurse after the first of these, and must still ask, since she signed out of BeatBox.
  for (const claim of ['iss', 'aud', 'nonce']) {
    provider.forgery = { claims: { [claim]: 'another' } };
    await leaveFor(me, provider);
    await logInThere(me, subject);
    await expectRefusal(new RegExp(`"${claim}"`));
  }
  await me.inspect('provider-refused');

  provider.forgery = { key: provider.key };
  await provider.rotateKey();
  await context.clearCookies();
  await leaveFor(me, provider);
  await logInThere(me, subject);
  await expectRefusal(/key/);
  provider.forgery = undefined;
  await leaveFor(me, provider);
  await logInThere(me, subject);
  await me.signOut();

  await context.clearCookies();
  await leaveFor(me, provider);
  await logInThere(me, provider.add({ email: theirDoctor.email, groups: ['Staff'] }));
  await me.fill({ 'Mailed code': '0000' });
  await me.click('Verify');
  await expectRefusal(/not the code/);
  expect(await theirDoctor.get('/me')).toMatchObject({ access: [{ unitId: other.lab.id }] });
  provider.stop();
});
