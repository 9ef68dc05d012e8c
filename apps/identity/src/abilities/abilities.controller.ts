import { Ability } from '@beatbox/access';
import {
  type Answer,
  getKeys,
  type Input,
  type KeySet,
  leaseAbility,
  lookUpAccount,
  lookUpKeys,
  rotateKeys,
} from '@beatbox/contracts';
import { Call, Caller, Every, Handle, signAbility, unauthenticated, Work } from '@beatbox/platform';
import { raw } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { holdingsOf } from '../holdings/holdings';
import { asActor, findAccount, unitsOf } from '../logins/account';
import { IS_OPEN } from '../logins/lives';
import { openWithoutTotp } from '../totp/policies';
import { effectiveHoldings, NO_ABILITY } from './ability';
import { LeaseEntity } from './ability.entities';
import { leaseMsOf, recallEveryAbility, recordLeases } from './leases';
import { SigningKeys } from './signing-keys';

@Controller()
export class AbilitiesController {
  constructor(private readonly keys: SigningKeys) {}

  @Handle(lookUpKeys)
  keysForServices(_: unknown, call: Call): Promise<KeySet> {
    return this.keys.publicKeys(call);
  }

  @Handle(getKeys)
  keysForAnyone(_: unknown, call: Call): Promise<KeySet> {
    return this.keys.publicKeys(call);
  }

  @Handle(rotateKeys)
  async rotate({ revoke }: Input<typeof rotateKeys>, call: Call): Promise<Answer<typeof rotateKeys>> {
    const kid = await this.keys.rotate(call, revoke);
    // Services will refuse the signed abilities that gateways hold, and those would look to a client like an ended login.
    if (revoke) recallEveryAbility(call);
    call.audit.note({ kid, revoke: String(revoke) });
    return { kid };
  }

  @Handle(leaseAbility)
  async lease(
    { actorId, loginId, gatewayId }: Input<typeof leaseAbility>,
    call: Call,
  ): Promise<Answer<typeof leaseAbility>> {
    await recordLeases(call, [actorId], gatewayId);
    const login = await call.unscoped.row(sql<{ expiresAt: string | null; now: string }>`
      select least(expires_at, (select ends_at from agents where id = user_id)) as "expiresAt", now()
      from logins where id = ${loginId} and user_id = ${actorId} and ${IS_OPEN}`);
    const account = login && (await findAccount(call, { id: actorId }));
    if (!login || !account?.isActive) throw unauthenticated('This login has ended.');

    const { mustEnrol, ...holdings } = await openWithoutTotp(call, account, await holdingsOf(call, actorId));
    const ability = mustEnrol ? NO_ABILITY : Ability.of(effectiveHoldings(account.kind, holdings));
    const leaseMs = leaseMsOf([login, ...holdings.roles, ...holdings.overrides], login.now);
    const caller = new Caller(asActor(account), loginId, holdings.access, ability);
    return { pass: await signAbility(caller, await this.keys.current(call)), leaseMs, mustEnrolTotp: mustEnrol };
  }

  @Handle(lookUpAccount)
  async account({ id }: Input<typeof lookUpAccount>, call: Call): Promise<Answer<typeof lookUpAccount>> {
    const account = await findAccount(call, { id });
    return account ? { actor: asActor(account), accountUnits: await unitsOf(call, account) } : null;
  }

  @Every(600)
  async forgetLapsedLeases(work: Work): Promise<void> {
    await work.unscoped.em.nativeDelete(LeaseEntity, { expiresAt: { $lt: raw('now()') } });
  }
}
