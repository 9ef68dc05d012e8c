import type { finishSso, Input } from '@beatbox/contracts';
import { type Call, type Mail, Mailer, Problem, sha256 } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { randomInt } from 'node:crypto';
import { accountAt } from '../invitations/accept';
import { lockAccount } from '../logins/account';
import { checkSecondFactor } from '../logins/proof';
import { lockHolder, lockMappings } from '../mappings/apply';
import { notice } from '../passwords/mails';
import type { Claims } from '../providers/claims';
import { notAccepted } from '../providers/failures';
import { LinkedIdentityEntity, type Provider } from '../providers/provider.entities';
import { linkMailLimits } from '../throttling/limits';
import { countTry, takeTurn, throttled } from '../throttling/throttle';
import { type Attempt, ATTEMPT_MINUTES } from './attempts';
import { isExpected, welcome } from './newcomers';

const MAX_WRONG_CODES = 5;

type Proofs = Pick<Input<typeof finishSso>['body'], 'mailedCode' | 'totpCode'>;

export function noAccess(): Problem {
  return new Problem(403, 'no-access', 'You have no access to this organisation in BeatBox. Ask its administrator.');
}

/**
 * Links a subject to an account. A provider can claim any address, so its word counts for nothing here. The person at
 * the keyboard must show what would get them into the account anyway: its mailbox, and its authenticator if it has one.
 */
@Injectable()
export class Linking {
  constructor(private readonly mailer: Mailer) {}

  /** Mails a code. The answer turns only on what this tenant knows already, and never on whether there is an account. */
  async begin(call: Call, provider: Provider, attempt: Attempt, claims: Claims): Promise<Problem> {
    const { email } = claims;
    if (!email) return notAccepted('it has no email address');
    if (!(await isExpected(call, provider, claims))) return noAccess();
    const limits = linkMailLimits(provider.unitId, email);
    await takeTurn(call, email);
    const tooSoon = await throttled(call, limits);
    if (tooSoon) return tooSoon;
    await countTry(call, limits);

    const code = String(randomInt(1e8)).padStart(8, '0');
    attempt.stage = 'linking';
    attempt.sealedClaims = call.runtime.secrets.seal(JSON.stringify(claims));
    attempt.expiresAt = new Date(Date.now() + ATTEMPT_MINUTES * 60_000);
    // A Superuser is mailed nothing, and no code fits.
    if (((await accountAt(call, email))?.kind ?? 'user') === 'user') {
      attempt.mailedCodeHash = sha256(attempt.stateHash + code);
      await this.mailer.send(call, codeMail(email, code));
    }
    return codeRequired(email);
  }

  /** Returns the id of the account that the subject now logs in to. */
  async finish(
    call: Call,
    provider: Provider,
    attempt: Attempt,
    claims: Claims,
    proofs: Proofs,
  ): Promise<string | Problem> {
    const { email = '', subject } = claims;
    if (!proofs.mailedCode) return codeRequired(email);
    if (sha256(attempt.stateHash + proofs.mailedCode.replace(/\D/g, '')) !== attempt.mailedCodeHash) {
      if (++attempt.wrongCodes >= MAX_WRONG_CODES) call.unscoped.em.remove(attempt);
      return new Problem(401, 'wrong-mailed-code', 'That is not the code that was mailed.');
    }

    await takeTurn(call, email);
    const known = await accountAt(call, email);
    await lockMappings(call, provider.unitId, 'shared');
    if (known) await lockHolder(call, known.id);
    const account = await lockAccount(call, { email });
    if ((account && account.kind !== 'user') || !(await isExpected(call, provider, claims))) return noAccess();
    const refusal = account && (await checkSecondFactor(call, account, proofs.totpCode));
    if (refusal) return refusal;

    const userId = await welcome(call, provider, { ...claims, email }, known);
    const link = { userId, billingEntityId: provider.unitId };
    // A provider can give a person a new subject. The old one's logins end with its link.
    await call.unscoped.em.nativeDelete(LinkedIdentityEntity, link);
    await call.unscoped.em.insert(LinkedIdentityEntity, { ...link, issuer: provider.issuer, subject });
    call.audit.write({ action: 'identity.link-identity', detail: { issuer: provider.issuer, subject } }, [
      { type: 'user', id: userId, unitPath: provider.unitPath },
    ]);
    if (account)
      await this.mailer.send(call, notice(email, "An organisation's sign-in was linked to your BeatBox account"));
    return userId;
  }
}

function codeRequired(email: string): Problem {
  const detail = `To show that ${email} is yours, enter the code that was mailed to it. This is needed only once.`;
  return new Problem(401, 'mailed-code-required', detail);
}

/** It holds no text that a tenant or its provider wrote. */
function codeMail(to: string, code: string): Mail {
  return {
    to,
    subject: 'Your BeatBox sign-in code',
    text: [
      `Someone is signing in to BeatBox as you, through an organisation's own sign-in page. If it is you, enter this code within ${ATTEMPT_MINUTES} minutes:`,
      code,
      'Give it to nobody. If you did not expect this, ignore it, and tell your administrator.',
    ].join('\n\n'),
  };
}
