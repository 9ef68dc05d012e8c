import { allOf } from '@beatbox/access/sql';
import {
  type Answer,
  endMyLogin,
  getMyLogin,
  Id,
  type Input,
  listMyLogins,
  logOut,
  Moment,
  type OwnLogin,
  type Page,
  reauthenticate,
} from '@beatbox/contracts';
import { Call, Handle, notFound, readCursor, toPage, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { recallAbilities } from '../abilities/leases';
import { holdingsOf } from '../holdings/holdings';
import { ProviderEntity } from '../providers/provider.entities';
import { endLogin } from './end-logins';
import { IS_OPEN } from './lives';
import { LoginEntity } from './login.entities';
import { lockOwnAccount, prove, requirePerson } from './proof';
import { closedToPasswords } from './reach';

@Controller()
export class OwnLoginsController {
  @Handle(logOut)
  async logOut(_: unknown, call: Call): Promise<void> {
    requirePerson(call);
    await endLogin(call, call.caller.id, call.caller.loginId);
  }

  @Handle(getMyLogin)
  async describe(_: unknown, call: Call): Promise<Answer<typeof getMyLogin>> {
    const { actor, login } = call.caller;
    const { onlyTenantId: unitId, authenticatedAt = null } = login;
    if (unitId) {
      const provider = await call.unscoped.em.findOne(ProviderEntity, { unitId });
      return { provider: provider?.name ?? null, authenticatedAt, requiredProviders: [] };
    }
    const closed = await closedToPasswords(call, actor, await holdingsOf(call, actor.id));
    return { provider: null, authenticatedAt, requiredProviders: closed.map(({ name }) => name) };
  }

  @Handle(reauthenticate, { ownTransactions: true })
  async reauthenticate({ body }: Input<typeof reauthenticate>, call: Call): Promise<void> {
    await prove(call, body, true);
    await call.transaction(async () => {
      const { id } = await lockOwnAccount(call);
      await call.unscoped.em.nativeUpdate(LoginEntity, { id: call.caller.loginId }, { authenticatedAt: new Date() });
      recallAbilities(call, id);
    });
  }

  @Handle(listMyLogins)
  async list({ query }: Input<typeof listMyLogins>, call: Call): Promise<Page<OwnLogin>> {
    requirePerson(call);
    const { onlyTenantId } = call.caller.login;
    const after = readCursor(query.cursor, z.tuple([Moment, Id]));
    const logins = await call.unscoped.rows(
      typedTables(LoginEntity)
        .selectFrom('logins')
        .select(['id', 'address', 'user_agent as userAgent', 'created_at as createdAt', 'refreshed_at as refreshedAt'])
        .select(['expires_at as expiresAt', sql<boolean>`id = ${call.caller.loginId}`.as('current')])
        .$narrowType<{ refreshedAt: string; expiresAt: string }>()
        .where('user_id', '=', call.caller.id)
        .where(
          allOf([
            IS_OPEN,
            onlyTenantId && sql`billing_entity_id = ${onlyTenantId}`,
            after && sql`(created_at, id) < (${after[0]}::timestamptz, ${after[1]}::uuid)`,
          ]),
        )
        .orderBy(sql`created_at desc, id desc`)
        .limit(query.limit + 1),
    );
    return toPage(logins, query.limit, ({ createdAt, id }) => [createdAt, id]);
  }

  @Handle(endMyLogin)
  async end({ params }: Input<typeof endMyLogin>, call: Call): Promise<void> {
    requirePerson(call);
    if (!(await endLogin(call, call.caller.id, params.id, call.caller.login.onlyTenantId))) throw notFound('login');
  }
}
