import type { SqlMigration } from '@beatbox/platform';

export const groupMappings: SqlMigration = {
  name: '006-group-mappings',
  sql: `
    create table group_mappings (
      id uuid primary key,
      billing_entity_id uuid not null,
      group_name text not null,
      role text not null,
      unit_id uuid not null,
      unit_path uuid[] not null,
      created_at timestamptz(3) not null default now()
    );
    create unique index group_mappings_once on group_mappings (billing_entity_id, lower(group_name), role, unit_id);
    create table group_memberships (
      user_id uuid not null references users on delete cascade,
      source uuid not null,
      billing_entity_id uuid not null,
      groups text[] not null,
      live boolean not null,
      told_at timestamptz(3) not null,
      primary key (user_id, source)
    );
    create index group_memberships_of_tenant on group_memberships (billing_entity_id);
    create index held_roles_by_giver on held_roles (granted_by);
  `,
};
