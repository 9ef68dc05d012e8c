import type { SqlMigration } from '@beatbox/platform';

export const events: SqlMigration = {
  name: '001-events',
  sql: `
    create table published (
      procedure_id uuid primary key,
      sequence integer not null default 0,
      report_version integer not null default 0,
      skipped integer[] not null default '{}'
    );
    create table held_changes (
      procedure_id uuid not null,
      sequence integer not null,
      fact_id uuid not null,
      change jsonb not null,
      held_at timestamptz not null default now(),
      primary key (procedure_id, sequence)
    );
  `,
};
