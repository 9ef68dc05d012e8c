import { Ability, type PackedRules, type UnitPath } from '@beatbox/access';
import type { Actor, KeySet } from '@beatbox/contracts';
import {
  CompactSign,
  compactVerify,
  type CryptoKey,
  errors,
  importJWK,
  type JWSHeaderParameters,
  jwtVerify,
  SignJWT,
} from 'jose';
import { LRUCache } from 'lru-cache';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { Problem, unauthenticated } from '../errors/problem';
import { Caller, type LoginTerms } from './caller';

// Identity signs two things. An access token goes to the client, and names a login. A signed ability stays on the bus, and
// holds that login's ability. Their types differ, so that neither can stand in for the other.

export const SIGNING_ALGORITHM = 'EdDSA';
const ACCESS_TOKEN = 'at+jwt';
const ABILITY = 'beatbox-pass';
/** A gateway gives a signed ability up within seconds. This only bounds its life on the bus, with room for clocks that differ. */
const ABILITY_LIFE_MS = 5 * 60_000;
const KEYS_MAX_AGE_MS = 60_000;

export interface SigningKey {
  kid: string;
  privateKey: CryptoKey;
}

export interface Login {
  actorId: string;
  loginId: string;
  /** Of a login through a provider. It opens nothing: it says whose audit trail the login belongs in once it has ended. */
  onlyTenantId?: string;
}

interface AbilityContent {
  actor: Actor;
  loginId: string;
  units: readonly UnitPath[];
  rules: PackedRules;
  login?: LoginTerms;
  expiresAt: number;
}

export function signAccessToken(
  { actorId, loginId, onlyTenantId }: Login,
  seconds: number,
  { kid, privateKey }: SigningKey,
): Promise<string> {
  return new SignJWT({ sid: loginId, tid: onlyTenantId })
    .setProtectedHeader({ alg: SIGNING_ALGORITHM, typ: ACCESS_TOKEN, kid })
    .setSubject(actorId)
    .setIssuedAt()
    .setExpirationTime(`${seconds}s`)
    .sign(privateKey);
}

export function signAbility(
  { actor, loginId, units, ability, login }: Caller,
  { kid, privateKey }: SigningKey,
): Promise<string> {
  const content: AbilityContent = {
    actor,
    loginId,
    units,
    rules: ability.pack(),
    login,
    expiresAt: Date.now() + ABILITY_LIFE_MS,
  };
  // Rules repeat the same ids, so they shrink well.
  return new CompactSign(deflateRawSync(JSON.stringify(content)))
    .setProtectedHeader({ alg: SIGNING_ALGORITHM, typ: ABILITY, kid })
    .sign(privateKey);
}

/** Checks what identity signed against its public keys, and remembers the result until it expires. */
export class Verifier {
  private readonly logins = new LRUCache<string, Login>({ max: 20_000 });
  private readonly callers = new LRUCache<string, Caller>({
    maxSize: 2 ** 21,
    sizeCalculation: (_, token) => token.length,
  });
  private keys = new Map<string, CryptoKey>();
  private fetchedAt = 0;
  private fetching?: Promise<void>;

  constructor(private readonly fetchKeys: () => Promise<KeySet>) {}

  async accessToken(token: string): Promise<Login> {
    const known = this.logins.get(token);
    if (known) return known;
    const { payload } = await jwtVerify<{ sub: string; sid: string; tid?: string; exp: number }>(
      token,
      (header) => this.key(header),
      {
        algorithms: [SIGNING_ALGORITHM],
        typ: ACCESS_TOKEN,
      },
    ).catch(refuse);
    const login = { actorId: payload.sub, loginId: payload.sid, ...(payload.tid && { onlyTenantId: payload.tid }) };
    this.logins.set(token, login, { ttl: Math.max(1, Math.min(KEYS_MAX_AGE_MS, payload.exp * 1000 - Date.now())) });
    return login;
  }

  async signedAbility(token: string): Promise<Caller> {
    const known = this.callers.get(token);
    if (known) return known;
    const { payload, protectedHeader } = await compactVerify(token, (header) => this.key(header), {
      algorithms: [SIGNING_ALGORITHM],
    }).catch(refuse);
    if (protectedHeader.typ !== ABILITY) throw unauthenticated('The signed ability is not valid.');
    const { actor, loginId, units, rules, login, expiresAt } = JSON.parse(
      inflateRawSync(payload).toString(),
    ) as AbilityContent;
    const ttl = expiresAt - Date.now();
    if (ttl <= 0) throw unauthenticated('The signed ability has expired.');
    const caller = new Caller(actor, loginId, units, Ability.unpack(rules), login);
    this.callers.set(token, caller, { ttl });
    return caller;
  }

  private async key({ kid = '' }: JWSHeaderParameters): Promise<CryptoKey> {
    const fetchedAt = this.fetchedAt;
    // A fetch that was already under way may be older than the key, so an unknown key waits for one of its own.
    if (!this.keys.has(kid)) await this.fetching;
    if (!this.keys.has(kid) || Date.now() - fetchedAt > KEYS_MAX_AGE_MS) {
      await (this.fetching ??= this.refresh().finally(() => (this.fetching = undefined)));
    }
    const key = this.keys.get(kid);
    if (!key) throw unauthenticated('The token is not valid.');
    return key;
  }

  private async refresh(): Promise<void> {
    const { keys } = await this.fetchKeys();
    const imported = keys.map(
      async (jwk) => [jwk.kid, (await importJWK(jwk, SIGNING_ALGORITHM)) as CryptoKey] as const,
    );
    const current = new Map(await Promise.all(imported));
    // What a withdrawn key signed must be checked again.
    if ([...this.keys.keys()].some((kid) => !current.has(kid))) {
      this.logins.clear();
      this.callers.clear();
    }
    this.keys = current;
    this.fetchedAt = Date.now();
  }
}

function refuse(error: unknown): never {
  if (error instanceof Problem) throw error;
  throw unauthenticated(
    error instanceof errors.JWTExpired ? 'The access token has expired.' : 'The token is not valid.',
  );
}
