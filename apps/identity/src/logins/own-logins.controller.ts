import { allOf } from '@beatbox/access/sql';
import { endMyLogin, Id, type Input, listMyLogins, logOut, Moment, type OwnLogin, type Page } from '@beatbox/contracts';
import { Call, Handle, notFound, readCursor, toPage, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { endLogin } from './end-logins';
import { IS_OPEN } from './lives';
import { LoginEntity } from './login.entities';
import { requirePerson } from './proof';

@Controller()
export class OwnLoginsController {
  @Handle(logOut)
  async logOut(_: unknown, call: Call): Promise<void> {
    requirePerson(call);
    await endLogin(call, call.caller.id, call.caller.loginId);
  }

  @Handle(listMyLogins)
  async list({ query }: Input<typeof listMyLogins>, call: Call): Promise<Page<OwnLogin>> {
    requirePerson(call);
    const after = readCursor(query.cursor, z.tuple([Moment, Id]));
    const logins = await call.unscoped.rows(
      typedTables(LoginEntity)
        .selectFrom('logins')
        .select(['id', 'address', 'user_agent as userAgent', 'created_at as createdAt', 'refreshed_at as refreshedAt'])
        .select(['expires_at as expiresAt', sql<boolean>`id = ${call.caller.loginId}`.as('current')])
        .$narrowType<{ refreshedAt: string; expiresAt: string }>()
        .where('user_id', '=', call.caller.id)
        .where(allOf([IS_OPEN, after && sql`(created_at, id) < (${after[0]}::timestamptz, ${after[1]}::uuid)`]))
        .orderBy(sql`created_at desc, id desc`)
        .limit(query.limit + 1),
    );
    return toPage(logins, query.limit, ({ createdAt, id }) => [createdAt, id]);
  }

  @Handle(endMyLogin)
  async end({ params }: Input<typeof endMyLogin>, call: Call): Promise<void> {
    requirePerson(call);
    if (!(await endLogin(call, call.caller.id, params.id))) throw notFound('login');
  }
}
