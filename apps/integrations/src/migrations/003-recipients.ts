import type { SqlMigration } from '@beatbox/platform';

export const recipients: SqlMigration = {
  name: '003-recipients',
  sql: `
    create table recipients (
      procedure_id uuid not null,
      destination_id uuid not null references destinations on delete cascade,
      primary key (procedure_id, destination_id)
    );
    create index recipients_by_destination on recipients (destination_id);
    insert into recipients
      select distinct procedure_id, destination_id from deliveries where event #>> '{data,event}' = 'finalised';
  `,
};
