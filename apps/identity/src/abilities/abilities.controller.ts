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
import { Call, Caller, Every, Handle, NOW, signAbility, unauthenticated, Work } from '@beatbox/platform';
import { raw } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { holdingsOf, inTenants, recordedHoldingsOf } from '../holdings/holdings';
import { asActor, findAccount, unitsOf } from '../logins/account';
import { AGENTS_END, IS_OPEN } from '../logins/lives';
import { openedBy } from '../logins/reach';
import { tables } from '../tables';
import { openWithoutTotp } from '../totp/policies';
import { effectiveHoldings, NO_ABILITY } from './ability';
import { LeaseEntity } from './ability.entities';
import { leaseMsOf, recallEveryAbility, recordLeases } from './leases';
import { SigningKeys } from './signing-keys';

const AUTHENTICATED_AT = sql<string | null>`
  coalesce(authenticated_at, case when billing_entity_id is null then created_at end)`;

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
    const login = await call.unscoped.row(
      tables
        .selectFrom('logins')
        .select([
          'billing_entity_id as onlyTenantId',
          NOW.as('now'),
          sql<string | null>`least(expires_at, ${AGENTS_END})`.as('expiresAt'),
          AUTHENTICATED_AT.as('authenticatedAt'),
        ])
        .where((is) => is.and({ id: loginId, user_id: actorId }))
        .where(IS_OPEN),
    );
    const account = login && (await findAccount(call, { id: actorId }));
    if (!login || !account?.isActive) throw unauthenticated('This login has ended.');

    const { onlyTenantId, authenticatedAt } = login;
    const opened = await openedBy(call, account, await holdingsOf(call, actorId), onlyTenantId);
    const { mustEnrol, ...holdings } = onlyTenantId
      ? { ...opened, mustEnrol: false }
      : await openWithoutTotp(call, account, opened);
    const ability = mustEnrol ? NO_ABILITY : Ability.of(effectiveHoldings(account.kind, holdings));
    const leaseMs = leaseMsOf([login, ...holdings.roles, ...holdings.overrides], login.now);
    const terms = { onlyTenantId: onlyTenantId ?? undefined, authenticatedAt: authenticatedAt ?? undefined };
    const caller = new Caller(asActor(account), loginId, holdings.access, ability, terms);
    return { pass: await signAbility(caller, await this.keys.current(call)), leaseMs, mustEnrolTotp: mustEnrol };
  }

  @Handle(lookUpAccount)
  async account({ id, onlyTenantId }: Input<typeof lookUpAccount>, call: Call): Promise<Answer<typeof lookUpAccount>> {
    const account = await findAccount(call, { id });
    if (!account) return null;
    const accountUnits = onlyTenantId
      ? inTenants(await recordedHoldingsOf(call, id), [onlyTenantId]).access
      : await unitsOf(call, account);
    return { actor: asActor(account), accountUnits };
  }

  @Every(600)
  async forgetLapsedLeases(work: Work): Promise<void> {
    await work.unscoped.em.nativeDelete(LeaseEntity, { expiresAt: { $lt: raw('now()') } });
  }
}
