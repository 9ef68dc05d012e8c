import { type Answer, finishSso, type Input, returnFromProvider, startSso, type Tokens } from '@beatbox/contracts';
import { Call, conflict, Every, Handle, invalid, newToken, Problem, SecretBox, sha256, Work } from '@beatbox/platform';
import { raw } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { calculatePKCECodeChallenge } from 'openid-client';
import { agentRuns } from '../agents/ownership';
import { TokenIssuer } from '../logins/token-issuer';
import type { Claims } from '../providers/claims';
import { notAccepted } from '../providers/failures';
import { type Provider, ProviderEntity } from '../providers/provider.entities';
import { RelyingParty } from '../providers/relying-party';
import { networkLimits } from '../throttling/limits';
import { countTry, throttled } from '../throttling/throttle';
import { Admission, auditLogin } from './admission';
import { type Attempt, ATTEMPT_MINUTES, attemptEnded, AttemptEntity, claimAttempt, findAttempt } from './attempts';

/** How far a provider's clock may be behind ours. */
const CLOCK_TOLERANCE_MS = 30_000;

@Controller()
export class SsoController {
  constructor(
    private readonly party: RelyingParty,
    private readonly admission: Admission,
    private readonly issuer: TokenIssuer,
    private readonly secrets: SecretBox,
  ) {}

  private get consoleUri(): string {
    return `${this.party.publicUrl}/sso-return`;
  }

  @Handle(startSso)
  async start({ body }: Input<typeof startSso>, call: Call): Promise<Answer<typeof startSso>> {
    const { name, codeChallenge, redirectUri = this.consoleUri, fresh = false } = body;
    const limits = networkLimits('provider logins', call.credentials.client?.address);
    const tooSoon = await throttled(call, limits);
    if (tooSoon) throw tooSoon;
    await countTry(call, limits);
    const provider = await call.unscoped.em.findOne(ProviderEntity, { name });
    if (!provider) throw invalid('name', 'No organisation has this sign-in name');
    await requireRunning(call, provider);
    if (![this.consoleUri, ...provider.appRedirectUris].includes(redirectUri))
      throw invalid('redirectUri', "Not one of this provider's appRedirectUris");

    const askAgain = fresh || Boolean(body.askAgain);
    const [state, nonce] = [newToken(), newToken()];
    const authorizationUrl = await this.party.authorizationUrl(provider, { state, nonce, codeChallenge, askAgain });
    await call.unscoped.em.insert(AttemptEntity, {
      ...{ nonce, codeChallenge, redirectUri, fresh },
      stateHash: sha256(state),
      providerId: provider.id,
      stage: 'started',
      expiresAt: new Date(Date.now() + ATTEMPT_MINUTES * 60_000),
    });
    return { authorizationUrl, state };
  }

  /** A code goes on only if it came to the address of the provider that the attempt was started with. */
  @Handle(returnFromProvider)
  async sendOn({ params, query }: Input<typeof returnFromProvider>, call: Call): Promise<{ location: string }> {
    const attempt = await findAttempt(call, query.state ?? '');
    const isItsOwn = attempt && (await call.unscoped.em.count(ProviderEntity, { id: attempt.providerId, ...params }));
    if (!attempt || !isItsOwn) return { location: this.consoleUri };
    const location = new URL(attempt.redirectUri);
    for (const [name, value] of Object.entries(query)) if (value) location.searchParams.set(name, value);
    return { location: location.href };
  }

  @Handle(finishSso, { ownTransactions: true })
  async finish({ body }: Input<typeof finishSso>, call: Call): Promise<Tokens> {
    const attempt = await findAttempt(call, body.state);
    const provider = attempt && (await call.unscoped.em.findOne(ProviderEntity, attempt.providerId));
    // Not every provider checks the verifier, and a mailed code comes after the provider's part is over.
    if (!attempt || !provider || (await calculatePKCECodeChallenge(body.codeVerifier)) !== attempt.codeChallenge)
      throw attemptEnded();
    await requireRunning(call, provider);
    const claims = attempt.sealedClaims
      ? (JSON.parse(this.secrets.open(attempt.sealedClaims)) as Claims)
      : await this.redeem(call, provider, attempt, body).catch(async (refusal: unknown) => {
          if (refusal instanceof Problem) await call.transaction(async () => auditLogin(call, provider, { refusal }));
          throw refusal;
        });
    const { id, login } = await this.admission.admit(call, provider.id, claims, body);
    // A second factor is the provider's to ask for.
    return { ...(await this.issuer.tokensFor(call, id, login, provider.unitId)), mustEnrolTotp: false };
  }

  @Every(600)
  async forgetExpiredAttempts(work: Work): Promise<void> {
    await work.unscoped.em.nativeDelete(AttemptEntity, { expiresAt: { $lt: raw('now()') } });
  }

  private async redeem(
    call: Call,
    provider: Provider,
    attempt: Attempt,
    body: Input<typeof finishSso>['body'],
  ): Promise<Claims> {
    if (!(await claimAttempt(call, attempt))) throw attemptEnded();
    const claims = await this.party.redeem(provider, body, attempt.nonce);
    const isFresh = Date.parse(claims.authenticatedAt ?? '') >= attempt.createdAt.getTime() - CLOCK_TOLERANCE_MS;
    if (attempt.fresh && !isFresh) throw notAccepted('its auth_time does not show a fresh login');
    return claims;
  }
}

async function requireRunning(work: Work, { id }: Provider): Promise<void> {
  const [{ runs }] = await work.unscoped.rows(sql<{ runs: boolean }>`select ${agentRuns(id)} as runs`);
  if (!runs)
    throw conflict(
      'provider-ended',
      'This sign-in ended with the rights of the admin who set it up. Another must adopt it.',
    );
}
