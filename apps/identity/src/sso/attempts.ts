import { Problem, sha256, type Work } from '@beatbox/platform';
import { defineEntity, type InferEntity, LockMode, p, raw } from '@mikro-orm/postgresql';

export const ATTEMPT_MINUTES = 10;

/** A login through a provider that has started and not finished. */
export const AttemptEntity = defineEntity({
  name: 'SsoAttempt',
  tableName: 'sso_attempts',
  properties: {
    stateHash: p.text().primary(),
    providerId: p.uuid(),
    /** `redeeming` while its code is exchanged, and for good if that fails. `linking` while a mailed code is awaited. */
    stage: p.text().$type<'started' | 'redeeming' | 'linking'>(),
    nonce: p.text(),
    codeChallenge: p.text(),
    redirectUri: p.text(),
    fresh: p.boolean(),
    sealedClaims: p.text().nullable(),
    mailedCodeHash: p.text().nullable(),
    wrongCodes: p.integer().default(0),
    createdAt: p.datetime(3).defaultRaw('now()'),
    expiresAt: p.datetime(3),
  },
});
export type Attempt = InferEntity<typeof AttemptEntity>;

export function attemptEnded(): Problem {
  return new Problem(401, 'sso-expired', 'This sign-in has expired, or was already used. Start again.');
}

export function findAttempt(work: Work, state: string, lockMode?: LockMode): Promise<Attempt | null> {
  const open = { stateHash: sha256(state), expiresAt: { $gt: raw('now()') } };
  return work.unscoped.em.findOne(AttemptEntity, open, { refresh: true, lockMode });
}

export function lockAttempt(work: Work, state: string): Promise<Attempt | null> {
  return findAttempt(work, state, LockMode.PESSIMISTIC_WRITE);
}

/** Of any number of requests with one attempt's code, only the first may take it to the provider. */
export async function claimAttempt(work: Work, { stateHash }: Attempt): Promise<boolean> {
  return (
    (await work.unscoped.em.nativeUpdate(AttemptEntity, { stateHash, stage: 'started' }, { stage: 'redeeming' })) > 0
  );
}
