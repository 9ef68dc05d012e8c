import type { SqlMigration } from '@beatbox/platform';

const sent = `
  directory_id uuid not null references directories on delete cascade,
  id uuid not null,
  name_key text collate "C" not null,
  created_at timestamptz(3) not null default now(),
  updated_at timestamptz(3) not null default now(),
  primary key (directory_id, id)`;

export const directories: SqlMigration = {
  name: '006-directories',
  sql: `
    create table directories (
      id uuid primary key,
      name text not null,
      unit_path uuid[] not null,
      token_hash text not null unique,
      over_every_admin boolean not null,
      last_used_at timestamptz(3),
      created_at timestamptz(3) not null default now()
    );
    create table directory_people (${sent},
      email text not null,
      attributes jsonb not null,
      deleted boolean not null default false,
      unique (directory_id, email)
    );
    create index directory_people_by_name on directory_people (directory_id, name_key);
    create index directory_people_by_external_id on directory_people (directory_id, (attributes ->> 'externalId'));
    create table directory_groups (${sent},
      name text not null,
      external_id text,
      members uuid[] not null,
      unique (directory_id, name_key)
    );
    create index directory_groups_by_member on directory_groups using gin (members);
  `,
};
