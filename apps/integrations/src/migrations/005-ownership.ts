import type { SqlMigration } from '@beatbox/platform';

export const ownership: SqlMigration = {
  name: '005-ownership',
  sql: `
    alter table destinations
      add column ownership jsonb,
      add column claim jsonb,
      add column version integer not null default 0,
      add column reviewed_at timestamptz(3);
  `,
};
