import { type Call, newToken, sha256, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { tables } from '../tables';
import { ABSOLUTE_DAYS, IDLE_HOURS, IS_OPEN, PROVIDER_LOGIN_HOURS } from './lives';
import { LoginEntity, RefreshTokenEntity } from './login.entities';

export interface OpenLogin {
  loginId: string;
  refreshToken: string;
}

interface ThroughProvider {
  billingEntityId: string;
  authenticatedAt?: string;
}

export async function openLogin(call: Call, userId: string, through?: ThroughProvider): Promise<OpenLogin> {
  const id = randomUUID();
  await call.unscoped.em.insert(LoginEntity, { id, userId, ...through });
  return prolong(call, id);
}

/** Restarts a login's idle time, and gives it its next refresh token. */
export async function prolong(call: Call, loginId: string): Promise<OpenLogin> {
  const refreshToken = newToken();
  const { address = null, userAgent = null } = call.credentials.client ?? {};
  await call.unscoped.rows(sql`
    with issued as (insert into refresh_tokens (token_hash, login_id) values (${sha256(refreshToken)}, ${loginId}))
    update logins set refreshed_at = now(), address = ${address}, user_agent = ${userAgent},
      expires_at = least(now() + make_interval(hours => ${IDLE_HOURS}), created_at + case when billing_entity_id is null
        then make_interval(days => ${ABSOLUTE_DAYS}) else make_interval(hours => ${PROVIDER_LOGIN_HOURS}) end)
    where id = ${loginId}`);
  return { loginId, refreshToken };
}

export interface SpentToken {
  loginId: string;
  userId: string;
  onlyTenantId: string | null;
  isOpen: boolean;
  wasUsed: boolean;
}

/** Of two requests with one token, the second waits on the login's lock and then finds the token used. */
export async function spendRefreshToken(work: Work, token: string): Promise<SpentToken | undefined> {
  const hash = sha256(token);
  const login = await work.unscoped.row(
    tables
      .selectFrom('logins')
      .select(['id as loginId', 'user_id as userId', 'billing_entity_id as onlyTenantId', IS_OPEN.as('isOpen')])
      .where('id', '=', tables.selectFrom('refresh_tokens').select('login_id').where('token_hash', '=', hash))
      .forUpdate(),
  );
  if (!login) return undefined;
  const spent = await work.unscoped.em.nativeUpdate(
    RefreshTokenEntity,
    { tokenHash: hash, used: false },
    { used: true },
  );
  return { ...login, wasUsed: !spent };
}
