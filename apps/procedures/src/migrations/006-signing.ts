import type { SqlMigration } from '@beatbox/platform';

export const signing: SqlMigration = {
  name: '006-signing',
  sql: `
    alter table procedures add column attention_sent_to text[], add column context_digest text;
    alter table documents add column withdrawn_by jsonb, add column withdrawn_at timestamptz(3);
  `,
};
