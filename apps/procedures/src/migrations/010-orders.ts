import type { SqlMigration } from '@beatbox/platform';

export const orders: SqlMigration = {
  name: '010-orders',
  sql: `
    alter table procedures add column order_reference jsonb;
    create index procedures_by_order on procedures ((order_reference ->> 'id')) where order_reference is not null;

    create table orders (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      type text not null,
      status text not null,
      patient_id uuid not null,
      procedure_id uuid,
      placer_number text,
      placer_authority text,
      accession_number text not null,
      code jsonb,
      urgent boolean not null,
      scheduled_at timestamptz(3),
      details jsonb not null,
      created_at timestamptz(3) not null,
      updated_at timestamptz(3) not null
    );
    create unique index placer_number_taken on orders (lab_id, placer_number, coalesce(placer_authority, ''));
    create unique index accession_number_taken on orders (lab_id, upper(accession_number));
    create index orders_by_lab on orders (lab_id, status, created_at, id);
    create index orders_by_age on orders (created_at, id);
    create index orders_by_patient on orders (patient_id);
    create index orders_by_procedure on orders (procedure_id);

    create table test_codes (lab_id uuid primary key, codes jsonb not null);

    create table inbox_items (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      digest text not null,
      status text not null,
      type text not null,
      source text,
      files json not null,
      format text,
      started_at timestamptz(3),
      stated jsonb not null,
      reason text,
      procedure_id uuid,
      settled_by jsonb,
      received_at timestamptz(3) not null
    );
    create unique index inbox_item_once on inbox_items (lab_id, digest);
    create index inbox_items_by_status on inbox_items (status, received_at, id);

    create table held_messages (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      digest text not null,
      status text not null,
      content jsonb not null,
      held_by jsonb not null,
      settled_by jsonb,
      received_at timestamptz(3) not null
    );
    create unique index held_once on held_messages (lab_id, digest, (held_by ->> 'id'));
    create index held_by_status on held_messages (status, received_at, id);

    create table connectors (
      id uuid primary key,
      lab_id uuid not null,
      unit_path uuid[] not null,
      name text not null,
      account jsonb not null,
      state jsonb not null,
      last_heard_at timestamptz(3) not null
    );
    create unique index connector_once on connectors (lab_id, name, (account ->> 'id'));`,
};
