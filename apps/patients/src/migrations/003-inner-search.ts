import type { SqlMigration } from '@beatbox/platform';

export const innerSearch: SqlMigration = {
  name: '003-inner-search',
  sql: `
    -- The text that is searched, less the first letter of the last name.
    create function inner_search(search text, sort_name text) returns text language sql immutable parallel safe
      return replace(replace(search, '''', ''),
        ' ' || split_part(sort_name, '  ', 1) || ' ', ' ' || substr(split_part(sort_name, '  ', 1), 2) || ' ');
    create index patients_inner_search on patients using gin (inner_search(search, sort_name) gin_trgm_ops);
    analyze patients;
  `,
};
