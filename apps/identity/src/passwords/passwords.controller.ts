import { type Answer, changePassword, forgotPassword, type Input, resetPassword } from '@beatbox/contracts';
import { Call, Handle, invalid, Mailer, notFound } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { hashPassword } from '../accounts/passwords';
import { auditAttempt, decide, lockAccount, refuse } from '../logins/account';
import { lockOwnAccount, prove } from '../logins/proof';
import { deviceTokenOf, networkLimits, resetMailLimits } from '../throttling/limits';
import { countTry, takeTurn, throttled } from '../throttling/throttle';
import { forgottenPasswordMail, notice } from './mails';
import { newResetLink, ownerOfResetLink, setPassword } from './set-password';

const LINK_MINUTES = 60;
/** Far longer than writing a mail takes, so that the answer comes no later for an address that has an account. */
const ANSWER_AFTER_MS = 300;

@Controller()
export class PasswordsController {
  constructor(private readonly mailer: Mailer) {}

  @Handle(forgotPassword, { ownTransactions: true })
  async forgot({ body: { email } }: Input<typeof forgotPassword>, call: Call): Promise<void> {
    const due = sleep(ANSWER_AFTER_MS);
    await decide(call, async () => {
      const network = networkLimits('forgotten passwords', call.credentials.client?.address);
      const tooSoon = await throttled(call, network);
      if (tooSoon) return refuse(call, undefined, tooSoon);
      // Only the audit trail learns why no mail was sent.
      await this.mailLink(call, email);
      return countTry(call, network);
    });
    await due;
  }

  @Handle(resetPassword, { ownTransactions: true })
  async reset({ body }: Input<typeof resetPassword>, call: Call): Promise<Answer<typeof resetPassword>> {
    const id = await ownerOfResetLink(call, body.token);
    const passwordHash = id && (await hashPassword(body.password));
    return decide(call, async () => {
      const account = id ? await lockAccount(call, { id }) : undefined;
      // Another request may have used the link while this one waited for the lock.
      if (!passwordHash || !account?.isActive || !(await ownerOfResetLink(call, body.token)))
        return refuse(call, account, invalid('token', 'This link has expired, or was already used'));
      await setPassword(call, account, passwordHash);
      await auditAttempt(call, account);
      return { email: account.email, deviceToken: deviceTokenOf(passwordHash) };
    });
  }

  @Handle(changePassword, { ownTransactions: true })
  async change({ body }: Input<typeof changePassword>, call: Call): Promise<void> {
    await prove(call, { password: body.currentPassword });
    const passwordHash = await hashPassword(body.newPassword);
    await call.transaction(async () => {
      const account = await lockOwnAccount(call);
      await setPassword(call, account, passwordHash, call.caller.loginId);
      await this.mailer.send(call, notice(account.email, 'Your BeatBox password was changed'));
    });
  }

  /** Every address is queued and counted alike, so that a burst of requests takes as long for one that has no account. */
  private async mailLink(call: Call, email: string): Promise<void> {
    await takeTurn(call, email);
    const account = await lockAccount(call, { email });
    const tooSoon = await throttled(call, resetMailLimits(email));
    if (tooSoon) return auditAttempt(call, account, tooSoon);
    await countTry(call, resetMailLimits(email));
    // A Superuser's password is set from the command line, so that no mailbox leads to every tenant.
    if (!account?.isActive || account.kind !== 'user') return auditAttempt(call, account, notFound('active user'));
    await auditAttempt(call, account);
    const link = await newResetLink(call, account.id, LINK_MINUTES);
    await this.mailer.send(call, forgottenPasswordMail(email, link, LINK_MINUTES));
  }
}
