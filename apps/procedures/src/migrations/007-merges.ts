import type { SqlMigration } from '@beatbox/platform';

const INVISIBLE =
  '[\\u00ad\\u034f\\u061c\\u115f\\u1160\\u17b4\\u17b5\\u180b-\\u180f\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u206f\\u2800\\u3164\\ufe00-\\ufe0f\\ufeff\\uffa0\\ufff0-\\ufffb\\U000e0000-\\U000e0fff]';

export const merges: SqlMigration = {
  name: '007-merges',
  sql: `
    alter table procedures add column merged_from uuid;
    create index procedures_merged on procedures (merged_from) where merged_from is not null;

    alter table patients add column merged_into uuid, add column person_id uuid;
    create index patients_merged on patients (merged_into) where merged_into is not null;
    create index patients_linked on patients (person_id) where person_id is not null;

    drop index patients_search;
    update patients set search = regexp_replace(search, '${INVISIBLE}', '', 'g') where search ~ '${INVISIBLE}';
    create index patients_search on patients using gin (replace(search, '''', '') gin_trgm_ops);
    analyze patients;
  `,
};
