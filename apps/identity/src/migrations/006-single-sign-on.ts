import type { SqlMigration } from '@beatbox/platform';

export const singleSignOn: SqlMigration = {
  name: '006-single-sign-on',
  sql: `
    create table identity_providers (
      id uuid primary key,
      unit_id uuid not null unique,
      unit_path uuid[] not null,
      name text not null unique,
      issuer text not null,
      client_id text not null,
      sealed_client_secret text not null,
      client_authentication text not null,
      extra_scopes text[] not null,
      groups_claim text not null,
      app_redirect_uris text[] not null,
      required boolean not null,
      emergency_admin_ids uuid[] not null,
      created_at timestamptz(3) not null
    );
    create table linked_identities (
      user_id uuid not null references users on delete cascade,
      billing_entity_id uuid not null references identity_providers (unit_id) on delete cascade,
      issuer text not null,
      subject text not null,
      linked_at timestamptz(3) not null default now(),
      last_login_at timestamptz(3) not null default now(),
      primary key (user_id, billing_entity_id),
      unique (billing_entity_id, issuer, subject)
    );
    create table sso_attempts (
      state_hash text primary key,
      provider_id uuid not null references identity_providers on delete cascade,
      stage text not null,
      nonce text not null,
      code_challenge text not null,
      redirect_uri text not null,
      fresh boolean not null,
      sealed_claims text,
      mailed_code_hash text,
      wrong_codes integer not null default 0,
      created_at timestamptz(3) not null default now(),
      expires_at timestamptz(3) not null
    );
    -- A login through a provider ends with the link that it rests on.
    alter table logins
      add column billing_entity_id uuid,
      add column authenticated_at timestamptz(3),
      add foreign key (user_id, billing_entity_id) references linked_identities on delete cascade;
  `,
};
