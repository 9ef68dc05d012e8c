import type { SqlMigration } from '@beatbox/platform';

export const tenancy: SqlMigration = {
  name: '005-tenancy',
  sql: `
    alter table users add column closed boolean not null default false;
    create table departures (
      user_id uuid not null references users on delete cascade,
      tenant_id uuid not null,
      left_at timestamptz(3) not null default now(),
      primary key (user_id, tenant_id)
    );

    create table agents (
      id uuid primary key,
      kind text not null,
      name text not null,
      unit_path uuid[] not null,
      needs jsonb not null,
      made_by uuid,
      owner_id uuid,
      keepers uuid[] not null default '{}',
      ends_at timestamptz(3),
      orphaned boolean not null default false,
      revoked boolean not null default false,
      told text,
      review_at timestamptz(3) not null default now(),
      version integer not null default 0,
      created_at timestamptz(3) not null default now()
    );
    create index agents_by_owner on agents (owner_id);
    create index agents_by_path on agents using gin (unit_path);
    create index agents_to_review on agents (review_at) where not revoked;

    create table approval_policies (billing_entity_id uuid primary key);
    create table approvals (
      id uuid primary key,
      kind text not null,
      subject_id uuid not null,
      user_id uuid references users on delete cascade,
      name text not null,
      unit_id uuid not null,
      unit_path uuid[] not null,
      terms jsonb not null,
      asked_by uuid not null,
      asked_at timestamptz(3) not null default now(),
      announced boolean not null default false,
      unique (subject_id, name, unit_id)
    );
    create index approvals_by_path on approvals using gin (unit_path);
    create index approvals_to_announce on approvals (asked_at) where not announced;

    create table sponsors (
      user_id uuid not null,
      billing_entity_id uuid not null,
      sponsor_id uuid not null,
      primary key (user_id, billing_entity_id, sponsor_id)
    );
    insert into sponsors
    select distinct user_id, unit_path[1], granted_by from overrides
    where effect = 'grant' and permission like 'assign-%' and granted_by is not null;
  `,
};
