import type { SqlMigration } from '@beatbox/platform';

export const turns: SqlMigration = {
  name: '002-turns',
  sql: `
    create table turns (
      centre_id uuid not null,
      tenant_id uuid not null,
      taken_at timestamptz not null,
      primary key (centre_id, tenant_id)
    );
  `,
};
