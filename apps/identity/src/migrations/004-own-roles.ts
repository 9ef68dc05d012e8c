import type { SqlMigration } from '@beatbox/platform';

export const ownRoles: SqlMigration = {
  name: '004-own-roles',
  sql: `
    create table own_roles (
      id text primary key,
      unit_id uuid not null,
      name text not null,
      folded_name text collate "C" not null,
      permissions text[] not null,
      created_at timestamptz(3) not null
    );
    create unique index own_roles_by_name on own_roles (unit_id, folded_name);
    create index held_roles_by_role on held_roles (role);
  `,
};
