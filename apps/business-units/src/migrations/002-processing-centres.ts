import type { SqlMigration } from '@beatbox/platform';

export const processingCentres: SqlMigration = {
  name: '002-processing-centres',
  sql: `
    create table centres (
      id uuid primary key,
      name text not null,
      folded_name text not null constraint centre_name_taken unique,
      contact_email text,
      enabled boolean not null,
      available_to uuid[] not null,
      created_at timestamptz(3) not null
    );
  `,
};
