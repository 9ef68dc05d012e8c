import type { SqlMigration } from '@beatbox/platform';

export const edits: SqlMigration = {
  name: '004-edits',
  sql: `
    alter table procedures
      add column unacknowledged_critical boolean not null default false,
      add column edit_count integer not null default 0,
      add column undone_count integer not null default 0,
      add column reviewed_edit integer,
      add column changed_after_review boolean not null default false,
      drop column priority;
    alter table procedures add column priority smallint not null generated always as (
      case
        when immediate_attention or unacknowledged_critical then 3
        when status in ('finalised', 'repeat-received', 'rejected', 'retracted') then 0
        when suggestions && '{ventricular-fibrillation,asystole,asystole-or-lead-off,sustained-ventricular-tachycardia,critical-pause}' then 3
        when urgent then 2
        when suggestions <> '{}' then 1
        else 0
      end) stored;
    create index procedures_by_priority on procedures (priority, created_at, id);
    create index procedures_of_lab_by_priority on procedures (lab_id, priority, created_at, id);
    create index procedures_of_status on procedures (status, priority, created_at, id);
    create index procedures_critical on procedures (lab_id) where unacknowledged_critical;

    create table edits (
      procedure_id uuid not null references procedures,
      version integer not null,
      at timestamptz(3) not null,
      actor jsonb not null,
      edits jsonb not null,
      state text not null,
      outcome json,
      primary key (procedure_id, version)
    );
  `,
};
