import type { SqlMigration } from '@beatbox/platform';

export const units: SqlMigration = {
  name: '001-units',
  sql: `
    create table units (
      id uuid primary key,
      level text not null,
      parent_id uuid references units,
      unit_path uuid[] not null,
      name text not null,
      folded_name text not null,
      country text not null,
      settings jsonb not null,
      logo jsonb,
      version integer not null,
      created_at timestamptz(3) not null,
      constraint unit_name_taken unique nulls not distinct (parent_id, folded_name)
    );
    create index units_reach on units using gin (unit_path);
    create index units_listed on units (level, folded_name, id);
  `,
};
