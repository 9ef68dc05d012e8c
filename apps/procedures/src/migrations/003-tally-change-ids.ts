import type { SqlMigration } from '@beatbox/platform';

export const tallyChangeIds: SqlMigration = {
  name: '003-tally-change-ids',
  sql: `
    -- It comes last, because the trigger inserts by position.
    alter table tally_changes add column id bigint generated always as identity primary key;
  `,
};
