import type { SqlMigration } from '@beatbox/platform';

export const requiredReview: SqlMigration = {
  name: '005-required-review',
  sql: 'alter table labs add column require_review boolean not null default false;',
};
