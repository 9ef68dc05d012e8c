import type { SqlMigration } from '@beatbox/platform';

export const queuedSends: SqlMigration = {
  name: '003-queued-sends',
  sql: `alter table awaited_sends add column queued_sequence integer not null default 0;`,
};
