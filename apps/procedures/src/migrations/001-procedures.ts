import type { SqlMigration } from '@beatbox/platform';

export const procedures: SqlMigration = {
  name: '001-procedures',
  sql: `
    create table labs (
      id uuid primary key,
      version integer not null,
      unit_path uuid[] not null,
      name text not null,
      time_zone text not null
    );

    create table patients (
      id uuid primary key,
      version integer not null,
      identity jsonb not null,
      search text not null
    );
    create index patients_search on patients using gin (search gin_trgm_ops);
    create index patients_by_birth on patients (right(search, 10));
    create index patients_numbered_like_dates on patients (id) where left(search, -10) ~ '[/.-][0-9]+[/.-]';

    create table procedures (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      type text not null,
      status text not null,
      interrupted text[] not null,
      version integer not null,
      urgent boolean not null,
      immediate_attention boolean not null,
      unacknowledged_repeat boolean not null,
      suggestions text[] not null,
      priority smallint not null generated always as (
        case
          when immediate_attention then 3
          when status in ('finalised', 'repeat-received', 'rejected') then 0
          when urgent then 2
          when suggestions <> '{}' then 1
          else 0
        end) stored,
      patient_id uuid not null,
      patient_version integer not null,
      patient jsonb not null,
      sort_name text collate "C" not null,
      device_id uuid,
      device jsonb,
      repeat_of uuid references procedures,
      hook_up_at timestamptz(3),
      planned_duration_hours integer,
      details jsonb not null,
      recording_id uuid,
      send_id uuid,
      has_findings boolean not null,
      analysis_failure text,
      attention_note text,
      review jsonb,
      conclusion text,
      amendment text,
      report_version integer not null,
      created_at timestamptz(3) not null,
      updated_at timestamptz(3) not null
    );
    create unique index device_in_use on procedures (device_id) where status = 'enrolled';
    create index procedures_reach on procedures using gin (unit_path);
    create index procedures_by_priority on procedures (priority, created_at, id);
    create index procedures_by_age on procedures (created_at, id);
    create index procedures_by_name on procedures (sort_name, id);
    create index procedures_of_lab_by_priority on procedures (lab_id, priority, created_at, id);
    create index procedures_of_lab_by_age on procedures (lab_id, created_at, id);
    create index procedures_of_status on procedures (status, priority, created_at, id);
    create index procedures_counts on procedures (lab_id, type, status);
    create index procedures_of_patient on procedures (patient_id);
    create index procedures_of_device on procedures (device_id) where device_id is not null;
    create index procedures_of_reviewer on procedures ((review #>> '{reviewer,id}')) where review is not null;
    create index procedures_urgent on procedures (lab_id) where urgent;
    create index procedures_needing_attention on procedures (lab_id) where immediate_attention;
    create index procedures_to_repeat on procedures (lab_id) where unacknowledged_repeat;

    create table history (
      procedure_id uuid not null references procedures deferrable initially deferred,
      version integer not null,
      action text not null,
      at timestamptz(3) not null,
      actor jsonb,
      from_status text,
      to_status text not null,
      reason text,
      note text,
      detail jsonb not null,
      primary key (procedure_id, version)
    );

    -- Whatever holds text from an uploaded file is json, because jsonb can't hold a NUL.
    create table recordings (
      id uuid primary key,
      procedure_id uuid not null references procedures,
      tenant_id uuid not null,
      patient_id uuid not null,
      fingerprint text not null,
      summary json not null,
      raw_files json not null,
      sample_files json not null
    );
    create index recordings_by_content on recordings (tenant_id, fingerprint);

    create table results (
      procedure_id uuid primary key references procedures,
      result json not null,
      own_file json
    );

    create table signed_reports (
      procedure_id uuid not null references procedures,
      version integer not null,
      content json not null,
      signature json not null,
      primary key (procedure_id, version)
    );

    create function refuse_change() returns trigger language plpgsql as $$
    begin
      raise exception 'The rows of % never change', tg_table_name;
    end $$;
    create trigger append_only before update or delete or truncate on signed_reports execute function refuse_change();
    create trigger append_only before update or delete or truncate on history execute function refuse_change();
    create trigger append_only before update or delete or truncate on recordings execute function refuse_change();

    create table documents (
      id uuid primary key,
      procedure_id uuid not null references procedures,
      kind text not null,
      content_type text not null,
      file jsonb not null,
      uploaded_by jsonb not null,
      uploaded_at timestamptz(3) not null
    );
    create index documents_of_procedure on documents (procedure_id);

    create table alerts (
      procedure_id uuid not null references procedures,
      kind text not null,
      due_at timestamptz not null,
      is_reminder boolean not null,
      raised_at timestamptz not null default now(),
      primary key (procedure_id, kind)
    );
    create index alerts_due on alerts (due_at);
  `,
};
