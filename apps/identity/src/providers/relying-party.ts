import type { Input, finishSso } from '@beatbox/contracts';
import { AddressRule, readSettings, SecretBox } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import * as oidc from 'openid-client';
import { z } from 'zod';
import { PROVIDER_LOGIN_HOURS } from '../logins/lives';
import { type Claims, readClaims } from './claims';
import { failureOf, notAccepted, unreachable } from './failures';
import type { Provider } from './provider.entities';
import { ruledFetch } from './ruled-fetch';

/** A login makes up to four calls, and all must fit in its route's deadline. */
const ANSWER_SECONDS = 6;
const DISCOVERY_MS = 5 * 60_000;

interface Challenge {
  state: string;
  nonce: string;
  codeChallenge: string;
  askAgain: boolean;
}

/** BeatBox's side of OpenID Connect. */
@Injectable()
export class RelyingParty {
  readonly publicUrl = readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL.replace(/\/$/, '');
  private readonly discovered = new LRUCache<string, oidc.ServerMetadata>({ max: 200, ttl: DISCOVERY_MS });
  private readonly fetch: oidc.CustomFetch;

  constructor(
    addresses: AddressRule,
    private readonly secrets: SecretBox,
  ) {
    this.fetch = ruledFetch(addresses);
  }

  /** Each provider has its own, so that one tenant's provider can't be handed a code that another's issued. */
  redirectUriOf({ name }: Pick<Provider, 'name'>): string {
    return `${this.publicUrl}/v1/auth/sso/${name}/callback`;
  }

  async discover(issuer: string): Promise<oidc.ServerMetadata> {
    const known = this.discovered.get(issuer);
    if (known) return known;
    // Plain HTTP is left to the address rule, which allows it only in the operator's ranges.
    const options = { [oidc.customFetch]: this.fetch, timeout: ANSWER_SECONDS, execute: [oidc.allowInsecureRequests] };
    const document = new URL(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
    const metadata = (await asking(oidc.discovery(document, 'none', {}, oidc.None(), options))).serverMetadata();
    if (metadata.issuer.replace(/\/$/, '') !== issuer.replace(/\/$/, ''))
      throw unreachable('Its discovery document names another issuer');
    const Endpoint = z.url({ protocol: issuer.startsWith('https:') ? /^https$/ : /^https?$/ });
    for (const name of ['authorization_endpoint', 'token_endpoint', 'jwks_uri'] as const) {
      if (!Endpoint.safeParse(metadata[name]).success)
        throw unreachable(`Its discovery document has no usable ${name}`);
    }
    this.discovered.set(issuer, metadata);
    return metadata;
  }

  async authorizationUrl(provider: Provider, { state, nonce, codeChallenge, askAgain }: Challenge): Promise<string> {
    return oidc.buildAuthorizationUrl(await this.configuration(provider), {
      redirect_uri: this.redirectUriOf(provider),
      scope: [...new Set(['openid', 'email', 'profile', ...provider.extraScopes])].join(' '),
      state,
      nonce,
      code_challenge: codeChallenge,
      code_challenge_method: 'S256',
      // With a `max_age`, a provider must say when the person last gave their credentials.
      ...(askAgain ? { prompt: 'login', max_age: '0' } : { max_age: String(PROVIDER_LOGIN_HOURS * 3600) }),
    }).href;
  }

  /** Exchanges the code, and checks the ID token's signature, issuer, audience, nonce and times. */
  async redeem(provider: Provider, answer: Input<typeof finishSso>['body'], nonce: string): Promise<Claims> {
    const configuration = await this.configuration(provider);
    const returnedTo = new URL(this.redirectUriOf(provider));
    for (const name of ['code', 'iss', 'error'] as const)
      if (answer[name]) returnedTo.searchParams.set(name, answer[name]);
    const checks = { pkceCodeVerifier: answer.codeVerifier, expectedNonce: nonce };
    const tokens = await asking(oidc.authorizationCodeGrant(configuration, returnedTo, checks));
    const token = tokens.claims();
    if (!token) throw notAccepted('it has no ID token');
    const isWhole = 'email' in token && provider.groupsClaim in token;
    const more =
      isWhole || !configuration.serverMetadata().userinfo_endpoint
        ? {}
        : await asking(oidc.fetchUserInfo(configuration, tokens.access_token, token.sub));
    return readClaims({ ...more, ...token, auth_time: token.auth_time }, provider.groupsClaim);
  }

  /** A new one each time holds no keys, so a rotated key works at once and a withdrawn one stops at once. */
  private async configuration(provider: Provider): Promise<oidc.Configuration> {
    const secret = this.secrets.open(provider.sealedClientSecret);
    const authenticate =
      provider.clientAuthentication === 'client_secret_post' ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
    const metadata = await this.discover(provider.issuer);
    const configuration = new oidc.Configuration(metadata, provider.clientId, {}, authenticate(secret));
    configuration[oidc.customFetch] = this.fetch;
    configuration.timeout = ANSWER_SECONDS;
    oidc.allowInsecureRequests(configuration);
    oidc.enableNonRepudiationChecks(configuration);
    return configuration;
  }
}

function asking<T>(call: Promise<T>): Promise<T> {
  return call.catch((error: unknown) => {
    throw failureOf(error);
  });
}
