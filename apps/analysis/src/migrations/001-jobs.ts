import type { SqlMigration } from '@beatbox/platform';

export const jobs: SqlMigration = {
  name: '001-jobs',
  sql: `
    -- The send that each procedure is waiting on, as of its latest fact. A job counts only while it is named here.
    create table awaited_sends (
      procedure_id uuid primary key,
      sequence integer not null,
      send_id uuid,
      urgent boolean not null
    );
    create index awaited_sends_by_send on awaited_sends (send_id) where send_id is not null;
    create table jobs (
      id uuid primary key,
      centre_id uuid,
      request jsonb not null,
      traceparent text,
      sent_at timestamptz(3) not null,
      claims integer not null default 0,
      lease_ends_at timestamptz(3) not null default '2000-01-01'
    );
    create index jobs_of_centre on jobs (centre_id);
  `,
};
