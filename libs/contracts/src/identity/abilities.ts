import type { Holdings } from '@beatbox/access';
import { z } from 'zod';
import { Actor, Id, route, rpc, SERVICES, UnitPath } from '../core';

/** The public keys that access tokens and signed abilities are signed with, as a JSON Web Key Set. */
export const KeySet = z.object({
  keys: z.array(
    z.object({ kid: z.string(), kty: z.string(), crv: z.string(), x: z.string(), alg: z.string(), use: z.string() }),
  ),
});
export type KeySet = z.infer<typeof KeySet>;

export const lookUpKeys = rpc('identity.look-up-keys', {
  callers: ['gateway', ...SERVICES],
  input: z.object({}),
  reply: KeySet,
});

export const getKeys = route('identity.get-keys', 'GET /auth/jwks.json', {
  summary: 'Read the public keys that access tokens are signed with',
  description: 'Also at `/.well-known/jwks.json`. A good signature does not show that the login is still open.',
  access: 'public',
  effect: 'lookup',
  reply: KeySet,
});

/** Starts to sign with a new key. With `revoke`, what the earlier keys signed is no longer accepted. */
export const rotateKeys = rpc('identity.rotate-keys', {
  callers: ['cli'],
  effect: 'change',
  input: z.object({ revoke: z.boolean().default(false) }),
  reply: z.object({ kid: z.string() }),
});

/**
 * Lends a gateway the signed ability of a login. The gateway may use it for `leaseMs` from the moment that it asked,
 * unless identity recalls it sooner.
 */
export const leaseAbility = rpc('identity.lease-pass', {
  callers: ['gateway'],
  deadlineMs: 5000,
  input: z.object({ actorId: Id, loginId: Id, gatewayId: Id }),
  reply: z.object({ pass: z.string(), leaseMs: z.number(), mustEnrolTotp: z.boolean() }),
});

/** What a gateway needs to answer a caller's access checks: the paths of units, and the holdings of the visible users. */
export const leaseHoldings = rpc('identity.lease-holdings', {
  callers: ['gateway'],
  access: 'signed-in',
  input: z.object({ gatewayId: Id, userIds: z.array(Id).max(1000), unitIds: z.array(Id).max(1000) }),
  reply: z.object({
    units: z.array(z.object({ id: Id, unitPath: UnitPath })),
    users: z.array(z.object({ id: Id, holdings: z.custom<Holdings>(), leaseMs: z.number() })),
  }),
});

/** Whose token it is, for the audit trail, when its login has ended and so has no signed ability. */
export const lookUpAccount = rpc('identity.look-up-account', {
  callers: ['gateway'],
  deadlineMs: 2000,
  input: z.object({ id: Id, onlyTenantId: Id.optional() }),
  reply: z.object({ actor: Actor, accountUnits: z.array(UnitPath) }).nullable(),
});
