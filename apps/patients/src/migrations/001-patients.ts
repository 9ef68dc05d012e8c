import type { SqlMigration } from '@beatbox/platform';

export const patients: SqlMigration = {
  name: '001-patients',
  sql: `
    create table patients (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      mrn text not null,
      first_name text not null,
      last_name text not null,
      date_of_birth date not null,
      sex text not null,
      details jsonb not null,
      sort_name text collate "C" not null,
      search text not null,
      version integer not null,
      created_at timestamptz(3) not null,
      updated_at timestamptz(3) not null
    );
    create unique index mrn_taken on patients (lower(mrn), lab_id);
    create index patients_reach on patients using gin (unit_path);
    create index patients_listed on patients (sort_name, id);
    create index patients_of_lab on patients (lab_id, sort_name, id) include (search);
    create index patients_search on patients using gin (search gin_trgm_ops);
    create index patients_by_birth on patients (right(search, 10));
    create index patients_numbered_like_dates on patients (id) where left(search, -10) ~ '[/.-][0-9]+[/.-]';
  `,
};
