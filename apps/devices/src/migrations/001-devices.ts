import type { SqlMigration } from '@beatbox/platform';

export const devices: SqlMigration = {
  name: '001-devices',
  sql: `
    create table devices (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      type text not null,
      manufacturer text,
      model text not null,
      serial_number text not null,
      enabled boolean not null,
      search text not null,
      created_at timestamptz(3) not null
    );
    create unique index serial_number_taken on devices ((unit_path[1]), lower(model), lower(serial_number));
    create index devices_reach on devices using gin (unit_path);
    create index devices_listed on devices (serial_number, id);

    create table device_events (
      position bigint generated always as identity primary key,
      device_id uuid not null references devices,
      unit_path uuid[] not null,
      action text not null,
      at timestamptz(3) not null,
      actor jsonb,
      procedure_id uuid,
      unique (procedure_id, device_id, action)
    );
    create index device_events_listed on device_events (device_id, at, position);
  `,
};
