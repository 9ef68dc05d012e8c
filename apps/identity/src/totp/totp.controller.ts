import {
  type Answer,
  confirmTotp,
  disableTotp,
  type EventData,
  getMyTotp,
  type Input,
  renewRecoveryCodes,
  startTotp,
  unitChanged,
} from '@beatbox/contracts';
import { Call, conflict, Consume, Handle, Mailer, SecretBox, Work } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { holdingsOf } from '../holdings/holdings';
import { endLogins } from '../logins/end-logins';
import { LoginEntity } from '../logins/login.entities';
import { lockOwnAccount, prove } from '../logins/proof';
import { requireWholeAccount } from '../logins/reach';
import { notice } from '../passwords/mails';
import { findAuthenticator, removeAuthenticator, replaceRecoveryCodes, wrongCode } from './authenticators';
import { newSecret, stepOf } from './codes';
import { isTotpRequired, rememberPolicy } from './policies';
import { AuthenticatorEntity } from './totp.entities';

@Controller()
export class TotpController {
  constructor(
    private readonly mailer: Mailer,
    private readonly secrets: SecretBox,
  ) {}

  @Handle(getMyTotp)
  async read(_: unknown, call: Call): Promise<Answer<typeof getMyTotp>> {
    requireWholeAccount(call);
    const { actor } = call.caller;
    const authenticator = await findAuthenticator(call, actor.id);
    return {
      enabled: Boolean(authenticator),
      required: await isTotpRequired(call, actor, (await holdingsOf(call, actor.id)).access),
      recoveryCodesLeft: authenticator?.recoveryCodeHashes.length ?? 0,
    };
  }

  /** The secret waits with the login that asked for it, so that no other login can confirm it. */
  @Handle(startTotp, { ownTransactions: true })
  async start({ body }: Input<typeof startTotp>, call: Call): Promise<Answer<typeof startTotp>> {
    await prove(call, body);
    return call.transaction(async () => {
      const account = await lockOwnAccount(call);
      await requireStatus(call, 'disabled');
      const enrolment = newSecret(account.email);
      const sealedUnconfirmedTotp = this.secrets.seal(enrolment.secret);
      await call.unscoped.em.nativeUpdate(LoginEntity, { id: call.caller.loginId }, { sealedUnconfirmedTotp });
      return enrolment;
    });
  }

  @Handle(confirmTotp)
  async confirm({ body }: Input<typeof confirmTotp>, call: Call): Promise<Answer<typeof confirmTotp>> {
    const { loginId } = call.caller;
    const account = await lockOwnAccount(call);
    await requireStatus(call, 'disabled');
    const login = await call.unscoped.em.findOneOrFail(LoginEntity, loginId);
    const sealedSecret = login.sealedUnconfirmedTotp;
    if (!sealedSecret) throw conflict('totp-not-started', 'This login has not started to enrol.', 'disabled');
    const lastStep = stepOf(this.secrets.open(sealedSecret), body.code);
    if (lastStep === undefined) throw wrongCode(403);

    login.sealedUnconfirmedTotp = null;
    await call.unscoped.em.insert(AuthenticatorEntity, { userId: account.id, sealedSecret, lastStep });
    await endLogins(call, account.id, loginId);
    await this.mailer.send(call, notice(account.email, 'An authenticator was added to your BeatBox account'));
    return { recoveryCodes: await replaceRecoveryCodes(call, account.id) };
  }

  @Handle(renewRecoveryCodes, { ownTransactions: true })
  async renew({ body }: Input<typeof renewRecoveryCodes>, call: Call): Promise<Answer<typeof renewRecoveryCodes>> {
    await requireStatus(call, 'enabled');
    await prove(call, body);
    return call.transaction(async () => {
      const account = await lockOwnAccount(call);
      return { recoveryCodes: await replaceRecoveryCodes(call, account.id) };
    });
  }

  @Handle(disableTotp, { ownTransactions: true })
  async disable({ body }: Input<typeof disableTotp>, call: Call): Promise<void> {
    await requireStatus(call, 'enabled');
    await prove(call, body);
    await call.transaction(async () => {
      const account = await lockOwnAccount(call);
      await removeAuthenticator(call, account.id);
      await this.mailer.send(call, notice(account.email, 'The authenticator was removed from your BeatBox account'));
    });
  }

  @Consume(unitChanged, { name: 'totp-policies' })
  async followPolicy(unit: EventData<typeof unitChanged>, work: Work): Promise<void> {
    if (unit.level === 'billing-entity') await rememberPolicy(work, unit);
  }
}

async function requireStatus(call: Call, wanted: 'enabled' | 'disabled'): Promise<void> {
  requireWholeAccount(call);
  const status = (await findAuthenticator(call, call.caller.id)) ? 'enabled' : 'disabled';
  if (status === wanted) return;
  const detail = status === 'enabled' ? 'You already have an authenticator.' : 'You have no authenticator.';
  throw conflict(`totp-${status}`, detail, status);
}
