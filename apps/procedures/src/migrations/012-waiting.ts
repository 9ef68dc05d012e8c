import type { SqlMigration } from '@beatbox/platform';

const MAY_WAIT = `
  status not in ('enrolled', 'finalised', 'repeat-received', 'rejected', 'retracted')
  or immediate_attention or unacknowledged_repeat or unacknowledged_critical`;

export const waiting: SqlMigration = {
  name: '012-waiting',
  sql: `
    create index procedures_waiting on procedures (priority, created_at, id) where ${MAY_WAIT};
    create index procedures_of_lab_waiting on procedures (lab_id, priority, created_at, id) where ${MAY_WAIT};
  `,
};
