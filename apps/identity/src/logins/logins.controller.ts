import { type Input, logIn, refreshLogin, type Tokens } from '@beatbox/contracts';
import { Call, Every, Handle, Problem, sha256, unauthenticated, UnitsClient, Work } from '@beatbox/platform';
import { raw } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { isPassword } from '../accounts/passwords';
import { ResetLinkEntity } from '../passwords/reset-link.entity';
import { deviceTokenOf, loginLimits } from '../throttling/limits';
import { countTry, forgetClearThrottles, takeTurn, throttled } from '../throttling/throttle';
import { learnPolicies, mustEnrolTotp } from '../totp/policies';
import { auditAttempt, decide, findAccount, lockAccount, refuse } from './account';
import { endLogin } from './end-logins';
import { LoginEntity } from './login.entities';
import { checkSecondFactor } from './proof';
import { unitsOpenToPassword } from './reach';
import { openLogin, prolong, spendRefreshToken } from './refresh-tokens';
import { TokenIssuer } from './token-issuer';

@Controller()
export class LoginsController {
  constructor(
    private readonly issuer: TokenIssuer,
    private readonly units: UnitsClient,
  ) {}

  @Handle(logIn, { ownTransactions: true })
  async logIn({ body }: Input<typeof logIn>, call: Call): Promise<Tokens> {
    const { email, password, code } = body;
    const { passwordHash } = (await findAccount(call, { email })) ?? {};
    const deviceToken = deviceTokenOf(passwordHash ?? '');
    const isKnownDevice = sha256(body.deviceToken ?? '') === sha256(deviceToken) && Boolean(passwordHash);
    const limits = loginLimits(email, call.credentials.client?.address, isKnownDevice);
    // Hashing is slow, so it is done outside the transaction, and not at all for a caller who must wait.
    const wait = await throttled(call, limits);
    const matches = !wait && (await isPassword(password, passwordHash));

    const { account, login } = await decide(call, async () => {
      await takeTurn(call, email);
      const account = await lockAccount(call, { email });
      const tooSoon = wait ?? (await throttled(call, limits));
      if (tooSoon) return refuse(call, account, tooSoon);
      // A reset or a deactivation may have come in while the password was being hashed.
      if (!matches || !account?.isActive || account.passwordHash !== passwordHash) {
        await countTry(call, limits);
        return refuse(call, account, unauthenticated('The email address or the password is wrong.'));
      }
      const refusal = await checkSecondFactor(call, account, code);
      if (refusal) return refuse(call, account, refusal);
      await auditAttempt(call, account);
      return { account, login: await openLogin(call, account.id) };
    });
    const units = await unitsOpenToPassword(call, account);
    await learnPolicies(call, this.units, units);
    const mustEnrol = await mustEnrolTotp(call, account, units);
    return { ...(await this.issuer.tokensFor(call, account.id, login)), deviceToken, mustEnrolTotp: mustEnrol };
  }

  @Handle(refreshLogin, { ownTransactions: true })
  refresh({ body }: Input<typeof refreshLogin>, call: Call): Promise<Tokens> {
    return decide(call, async () => {
      const spent = await spendRefreshToken(call, body.refreshToken ?? '');
      const account = spent && (await findAccount(call, { id: spent.userId }));
      if (!spent?.isOpen || !account?.isActive)
        return refuse(call, account, unauthenticated('This login has ended.'), spent?.onlyTenantId);
      if (spent.wasUsed) {
        // Two parties have held this token, and there is no telling which of them is its owner.
        await endLogin(call, account.id, spent.loginId);
        const detail = 'This refresh token was already used, so its login has been ended.';
        return refuse(call, account, new Problem(401, 'refresh-token-reused', detail), spent.onlyTenantId);
      }
      await auditAttempt(call, account, undefined, spent.onlyTenantId);
      return {
        ...(await this.issuer.tokensFor(
          call,
          account.id,
          await prolong(call, spent.loginId),
          spent.onlyTenantId ?? undefined,
        )),
        mustEnrolTotp:
          !spent.onlyTenantId && (await mustEnrolTotp(call, account, await unitsOpenToPassword(call, account))),
      };
    });
  }

  @Every(3600)
  async forgetWhatHasExpired(work: Work): Promise<void> {
    await work.unscoped.em.nativeDelete(LoginEntity, { expiresAt: { $lt: raw('now()') } });
    await work.unscoped.em.nativeDelete(ResetLinkEntity, { expiresAt: { $lt: raw('now()') } });
    await forgetClearThrottles(work);
  }
}
