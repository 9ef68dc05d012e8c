import { sql } from 'kysely';

export const ACCESS_TOKEN_SECONDS = 15 * 60;
/** A person's login ends when it has not been refreshed for this long. */
export const IDLE_HOURS = 12;
/** And at this age, however often it was refreshed. */
export const ABSOLUTE_DAYS = 7;
/** A login through a provider ends sooner, since nothing tells BeatBox when the provider closes an account. */
export const PROVIDER_LOGIN_HOURS = 12;

const PROVIDER = sql`(select id from identity_providers where unit_id = logins.billing_entity_id)`;

/** When the service account that a login is of, or the provider that it came through, ends with its owner's grant. */
export const AGENTS_END = sql`(select ends_at from agents where agents.id = coalesce(${PROVIDER}, logins.user_id))`;

export const IS_OPEN = sql<boolean>`((logins.expires_at is null or logins.expires_at > now())
  and (logins.billing_entity_id is null or (coalesce(${AGENTS_END} > now(), true) and exists (
    select from unit_access where unit_access.user_id = logins.user_id and unit_path[1] = logins.billing_entity_id))))`;
