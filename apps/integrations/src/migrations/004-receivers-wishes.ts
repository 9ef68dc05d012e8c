import type { SqlMigration } from '@beatbox/platform';

export const receiversWishes: SqlMigration = {
  name: '004-receivers-wishes',
  sql: `alter table destinations add column gone_at timestamptz(3), add column held_until timestamptz(3);`,
};
