import type { SqlMigration } from '@beatbox/platform';

export const publishedVersion: SqlMigration = {
  name: '011-published-version',
  sql: `alter table procedures add column published_version integer not null default 0;`,
};
