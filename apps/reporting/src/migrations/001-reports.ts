import type { SqlMigration } from '@beatbox/platform';

export const reports: SqlMigration = {
  name: '001-reports',
  sql: `
    create table signed_pdfs (
      procedure_id uuid not null,
      version integer not null,
      file jsonb not null,
      primary key (procedure_id, version)
    );
    create function refuse_change() returns trigger language plpgsql as $$
      begin raise exception 'A signed report never changes'; end
    $$;
    create trigger signed_pdfs_are_final before update or delete or truncate on signed_pdfs
      execute function refuse_change();

    create table milestones (
      id uuid primary key,
      unit_path uuid[] not null,
      type text not null,
      sequence integer not null,
      status text not null,
      enrolled_at timestamptz,
      received_at timestamptz,
      sent_at timestamptz,
      analysed_at timestamptz,
      finalised_at timestamptz,
      finalised_month text
    );
    create index milestones_reach on milestones using gin (unit_path);
    create index milestones_enrolled on milestones (enrolled_at);
  `,
};
