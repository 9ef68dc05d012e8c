import type { SqlMigration } from '@beatbox/platform';

export const merges: SqlMigration = {
  name: '006-merges',
  sql: `
    alter table destinations add column patient_merges boolean not null default false;
    alter table deliveries alter column procedure_type drop not null;
  `,
};
