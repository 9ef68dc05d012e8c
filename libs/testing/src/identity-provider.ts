import { decodeJwt, exportJWK, generateKeyPair, type JWK, SignJWT } from 'jose';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Adapter, AdapterPayload, Configuration, KoaContextWithOIDC, Provider } from 'oidc-provider';
import { unique } from './clinic';
import type { TestStack } from './stack';

const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Hospital</title><link rel="icon" href="data:,">
  <form method="post"><label>Staff number <input name="subject"></label><button>Log in</button></form>`;

export async function newSigningKey(): Promise<JWK> {
  const { privateKey } = await generateKeyPair('ES256', { extractable: true });
  return { ...(await exportJWK(privateKey)), kid: unique('key'), alg: 'ES256' };
}

/** The library has a store of its own, but warns of it in every test. */
function inMemory(): Adapter {
  const stored = new Map<string, AdapterPayload>();
  return {
    upsert: async (id, payload) => void stored.set(id, payload),
    find: async (id) => stored.get(id),
    findByUid: async (uid) => [...stored.values()].find((payload) => payload.uid === uid),
    findByUserCode: async () => undefined,
    consume: async (id) => void stored.set(id, { ...stored.get(id), consumed: Math.floor(Date.now() / 1000) }),
    destroy: async (id) => void stored.delete(id),
    revokeByGrantId: async (id) => stored.forEach(({ grantId }, key) => grantId === id && stored.delete(key)),
  };
}

/** A hospital's OpenID Connect provider: oidc-provider on loopback, with a login page that asks only who you are. */
export class TestProvider {
  readonly name = unique('hospital');
  readonly client = { clientId: 'beatbox', clientSecret: unique('secret +/%') };
  /** The claims of each subject. */
  readonly people = new Map<string, object>();
  /** Makes it lie: its ID tokens get these claims, and are signed with this key. */
  forgery?: { claims?: object; key?: JWK };
  key!: JWK;
  private provider!: Provider;
  private answer!: ReturnType<Provider['callback']>;
  private readonly server = createServer((request, response) => void this.serve(request, response));

  private constructor(private readonly stack: TestStack) {}

  static async start(stack: TestStack): Promise<TestProvider> {
    const started = new TestProvider(stack);
    await once(started.server.listen(0, '127.0.0.1').unref(), 'listening');
    await started.rotateKey();
    return started;
  }

  get issuer(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Returns the subject. */
  add(claims: object): string {
    const subject = unique('staff');
    this.people.set(subject, claims);
    return subject;
  }

  /** Signs with a new key from now on, and withdraws the old one. */
  async rotateKey(): Promise<void> {
    const { Provider } = await import('oidc-provider');
    this.key = await newSigningKey();
    this.provider = new Provider(this.issuer, this.configuration());
    this.provider.use(async (context, next) => {
      await next();
      const body = context.body as { id_token?: string } | undefined;
      if (body?.id_token && this.forgery) body.id_token = await this.forge(body.id_token);
    });
    this.answer = this.provider.callback();
  }

  /** Logs in as a new browser would, and returns the address that the provider sends it to. */
  async logIn(authorizationUrl: string, subject: string): Promise<string> {
    const cookies = new Map<string, string>();
    let url = authorizationUrl;
    while (url.startsWith(`${this.issuer}/`)) {
      const reply = await fetch(url, {
        redirect: 'manual',
        headers: { cookie: [...cookies.values()].join('; ') },
        ...(url.includes('/interaction/') && { method: 'POST', body: new URLSearchParams({ subject }) }),
      });
      for (const cookie of reply.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
      const [location, page] = [reply.headers.get('location'), await reply.text()];
      if (!location) throw new Error(`The provider answered ${reply.status}: ${page}`);
      url = new URL(location, url).href;
    }
    return url;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (!request.url?.startsWith('/interaction/')) return this.answer(request, response);
    if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
    const accountId = new URLSearchParams(await text(request)).get('subject') ?? '';
    const result = this.people.has(accountId) ? { login: { accountId } } : { error: 'access_denied' };
    return this.provider.interactionFinished(request, response, result);
  }

  private forge(idToken: string): Promise<string> {
    const { claims, key = this.key } = this.forgery ?? {};
    return new SignJWT({ ...decodeJwt(idToken), ...claims })
      .setProtectedHeader({ alg: 'ES256', kid: key.kid })
      .sign(key);
  }

  private configuration(): Configuration {
    return {
      clients: [
        {
          client_id: this.client.clientId,
          client_secret: this.client.clientSecret,
          redirect_uris: [`${this.stack.url}/v1/auth/sso/${this.name}/callback`],
          id_token_signed_response_alg: 'ES256',
        },
      ],
      adapter: inMemory,
      jwks: { keys: [this.key] },
      // Cookies take no notice of ports.
      cookies: { keys: [this.name], names: { session: this.name } },
      claims: { email: ['email'], profile: ['given_name', 'family_name', 'groups'] },
      features: { devInteractions: { enabled: false } },
      pkce: { required: () => true },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ ...this.people.get(sub), sub }) }),
      loadExistingGrant: async ({ oidc }: KoaContextWithOIDC) => {
        const grant = new oidc.provider.Grant({ clientId: this.client.clientId, accountId: oidc.session?.accountId });
        grant.addOIDCScope('openid email profile');
        await grant.save();
        return grant;
      },
    };
  }
}
