import { ApiProblem, isProblem } from './problem';
import type { Body, Reply, Schemas } from './types';

export interface ClientCredentials {
  clientId: string;
  clientSecret: string;
}

export interface SessionOptions {
  /** For a service account or a processing centre, in place of `logIn`. */
  credentials?: ClientCredentials;
  /** For a page that the gateway's own site serves: the refresh token stays in an HttpOnly cookie. */
  cookie?: boolean;
  /** Called when a login turns out to have ended. */
  onLoggedOut?: () => void;
}

type Post = (path: string, body: object) => Promise<unknown>;

/** A token is renewed when this share of its life has passed. */
const RENEW_AT = 0.9;

/** Holds the tokens, and renews them one request at a time: a refresh token that is used twice ends its login. */
export class Session {
  private access?: { token: string; renewAt: number };
  private refreshToken?: string;
  private renewal?: Promise<string>;

  constructor(
    private readonly post: Post,
    private readonly options: SessionOptions,
  ) {}

  async logIn<Path extends '/auth/login' | '/auth/sso/finish'>(
    path: Path,
    body: Body<'post', Path> & object,
  ): Promise<Schemas['Tokens']> {
    const { cookie } = this.options;
    const tokens = (await this.inTurn(() => this.post(path, { ...body, cookie }))) as Schemas['Tokens'];
    this.keep(tokens);
    return tokens;
  }

  forget(): void {
    this.access = undefined;
    this.refreshToken = undefined;
  }

  /** A token that should work. `refused` is one that just did not. */
  async token(refused?: string): Promise<string> {
    const { access } = this;
    if (access && access.token !== refused && Date.now() < access.renewAt) return access.token;
    this.renewal ??= this.renew().finally(() => (this.renewal = undefined));
    return this.renewal;
  }

  private async renew(): Promise<string> {
    const { credentials, cookie, onLoggedOut } = this.options;
    if (credentials) return this.exchange(credentials);
    if (!cookie && !this.refreshToken) throw ApiProblem.from(401, { code: 'not-logged-in', detail: 'Log in first.' });
    try {
      const body = { cookie, refreshToken: this.refreshToken };
      return this.keep((await this.inTurn(() => this.post('/auth/refresh', body))) as Schemas['Tokens']);
    } catch (error) {
      if (isProblem(error) && error.status === 401 && this.access) {
        this.forget();
        onLoggedOut?.();
      }
      throw error;
    }
  }

  private async exchange({ clientId, clientSecret }: ClientCredentials): Promise<string> {
    const form = { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret };
    const reply = (await this.post('/auth/token', new URLSearchParams(form))) as Reply<'post', '/auth/token'>;
    return this.keep({ accessToken: reply.access_token, expiresIn: reply.expires_in });
  }

  private keep({ accessToken, expiresIn, refreshToken }: Omit<Schemas['Tokens'], 'mustEnrolTotp'>): string {
    this.access = { token: accessToken, renewAt: Date.now() + expiresIn * 1000 * RENEW_AT };
    this.refreshToken = refreshToken;
    return accessToken;
  }

  /** A browser's tabs share the cookie. It offers locks only over https and on localhost. */
  private async inTurn(request: () => Promise<unknown>): Promise<unknown> {
    return this.options.cookie && navigator.locks ? navigator.locks.request('beatbox-login', request) : request();
  }
}
