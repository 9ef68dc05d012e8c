import type { SqlMigration } from '@beatbox/platform';

export const entries: SqlMigration = {
  name: '001-entries',
  sql: `
    create table entries (
      position bigint primary key,
      at timestamptz(3) not null,
      id uuid not null,
      actor_id uuid,
      actor_kind text,
      actor_name text,
      action text not null,
      outcome text not null,
      unit_path uuid[] not null,
      account_units jsonb not null,
      unit_ids uuid[] not null,
      record_type text,
      record_ids uuid[] not null,
      patient_ids uuid[] not null,
      detail jsonb not null,
      address text,
      trace_id text,
      hash bytea not null
    )
    -- Random ids don't compress, so the entry of a worklist page is stored as it is.
    with (toast_tuple_target = 8160);
    create unique index entries_in_time on entries (at, id);
    create index entries_by_actor on entries (actor_id, at);
    create index entries_by_unit on entries using gin (unit_ids);
    create index entries_by_record on entries using gin ((record_ids || patient_ids));
    select audit_trail.seal();
  `,
};
