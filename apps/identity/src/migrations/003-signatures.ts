import type { SqlMigration } from '@beatbox/platform';

export const signatures: SqlMigration = {
  name: '003-signatures',
  sql: 'alter table users add column signature jsonb;',
};
