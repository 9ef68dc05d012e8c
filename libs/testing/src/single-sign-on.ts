import type { IdentityProvider, ProblemDetails, Tokens, User } from '@beatbox/contracts';
import { createHash, randomBytes } from 'node:crypto';
import { Api, type Response } from './api';
import { type Clinic, Person } from './clinic';
import { TestProvider } from './identity-provider';

/** What a client sends to finish a login. */
export type SsoAnswer = Record<string, string>;

/** A clinic with a provider, and the steps of a login through it. */
export class SingleSignOn {
  private constructor(
    readonly clinic: Clinic,
    readonly provider: TestProvider,
    readonly id: string,
  ) {}

  static async setUp(clinic: Clinic, admin: Api = clinic.superuser, fields: object = {}): Promise<SingleSignOn> {
    const provider = await TestProvider.start(clinic.stack);
    const { name, issuer, client } = provider;
    const body = { unitId: clinic.billingEntity.id, name, issuer, ...client, ...fields };
    return new SingleSignOn(clinic, provider, (await admin.post<IdentityProvider>('/identity-providers', body)).id);
  }

  async start(fields: object = {}): Promise<{ authorizationUrl: string; state: string; codeVerifier: string }> {
    const codeVerifier = randomBytes(32).toString('base64url');
    const codeChallenge = createHash('sha256').update(codeVerifier).digest('base64url');
    const body = { name: this.provider.name, codeChallenge, ...fields };
    return {
      ...(await this.clinic.stack.anonymous.post<{ authorizationUrl: string; state: string }>('/auth/sso/start', body)),
      codeVerifier,
    };
  }

  /** Where a browser ends up, past the provider and BeatBox's callback. */
  async browse(authorizationUrl: string, subject: string): Promise<string> {
    const reply = await fetch(await this.provider.logIn(authorizationUrl, subject), { redirect: 'manual' });
    return reply.headers.get('location') ?? (await reply.text());
  }

  async answerFor(subject: string, fields?: object): Promise<SsoAnswer> {
    const { authorizationUrl, codeVerifier } = await this.start(fields);
    return { ...Object.fromEntries(new URL(await this.browse(authorizationUrl, subject)).searchParams), codeVerifier };
  }

  finish(answer: SsoAnswer): Promise<Response<Tokens & ProblemDetails>> {
    return this.clinic.stack.anonymous.send('POST', '/auth/sso/finish', answer);
  }

  /** Links the subject first, if need be. */
  async logIn(subject: string, fields?: object): Promise<Person> {
    const { email } = this.provider.people.get(subject) as { email: string };
    const answer = await this.answerFor(subject, fields);
    let reply = await this.finish(answer);
    if (reply.body.code === 'mailed-code-required')
      reply = await this.finish({ ...answer, mailedCode: await this.clinic.stack.mailbox.nextCode(email) });
    if (reply.status !== 200)
      throw new Error(`The login was refused: ${reply.status} ${reply.body.code} ${reply.body.detail}`);
    const { url } = this.clinic.stack;
    return new Person(url, (await new Api(url, reply.body.accessToken).get<User>('/me')).id, email, reply.body);
  }
}
