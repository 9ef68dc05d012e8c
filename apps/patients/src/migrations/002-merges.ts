import type { SqlMigration } from '@beatbox/platform';

const INVISIBLE =
  '[\\u00ad\\u034f\\u061c\\u115f\\u1160\\u17b4\\u17b5\\u180b-\\u180f\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u206f\\u2800\\u3164\\ufe00-\\ufe0f\\ufeff\\uffa0\\ufff0-\\ufffb\\U000e0000-\\U000e0fff]';

export const merges: SqlMigration = {
  name: '002-merges',
  sql: `
    alter table patients
      add column date_of_birth_estimated boolean not null default false,
      add column merged_with uuid references patients,
      add column merged_into uuid references patients,
      add column merged_records jsonb,
      add column person_id uuid;
    create index patients_merged on patients (merged_into) include (id) where merged_into is not null;
    create index patients_linked on patients (person_id) where person_id is not null;
    create index patients_by_card on patients (left(details #>> '{medicare,number}', 9));

    -- A record number as it looks. It can't be unique, because two that look the same may already be stored.
    create function plain_mrn(mrn text) returns text language sql immutable parallel safe
      return lower(btrim(regexp_replace(normalize(regexp_replace(mrn, '${INVISIBLE}', '', 'g'), nfkc), ' +', ' ', 'g')));
    create index patients_by_mrn on patients (plain_mrn(mrn));

    drop index patients_search;
    update patients set search = regexp_replace(search, '${INVISIBLE}', '', 'g') where search ~ '${INVISIBLE}';
    create index patients_search on patients using gin (replace(search, '''', '') gin_trgm_ops);
    analyze patients;

    create table history (
      patient_id uuid not null references patients deferrable initially deferred,
      version integer not null,
      action text not null,
      at timestamptz(3) not null,
      actor jsonb not null,
      reason text,
      other_id uuid,
      changes jsonb not null,
      primary key (patient_id, version)
    );
    create function refuse_change() returns trigger language plpgsql as $$
    begin
      raise exception 'The rows of % never change', tg_table_name;
    end $$;
    create trigger append_only before update or delete or truncate on history execute function refuse_change();
  `,
};
