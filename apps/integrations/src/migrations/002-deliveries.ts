import type { SqlMigration } from '@beatbox/platform';

export const deliveries: SqlMigration = {
  name: '002-deliveries',
  sql: `
    create table destinations (
      id uuid primary key,
      kind text not null,
      unit_path uuid[] not null,
      address text not null,
      description text,
      enabled boolean not null,
      procedure_types text[] not null,
      events text[],
      settings jsonb not null,
      created_at timestamptz(3) not null
    );
    create index destinations_reach on destinations using gin (unit_path);
    create index destinations_by_unit on destinations ((unit_path[cardinality(unit_path)]));

    create table deliveries (
      id uuid primary key default gen_random_uuid(),
      destination_id uuid not null references destinations on delete cascade,
      kind text not null,
      unit_path uuid[] not null,
      procedure_id uuid not null,
      procedure_type text not null,
      sequence integer not null,
      event json not null,
      status text not null default 'pending',
      failures integer not null default 0,
      attempts jsonb not null default '[]',
      due_at timestamptz(3),
      claimed_until timestamptz(3),
      created_at timestamptz(3) not null default clock_timestamp(),
      unique (procedure_id, destination_id, sequence)
    );
    create index deliveries_due on deliveries (destination_id, due_at) where due_at is not null;
    create index deliveries_by_destination on deliveries (destination_id, created_at, id);
    create index deliveries_in_time on deliveries (created_at, id);
  `,
};
