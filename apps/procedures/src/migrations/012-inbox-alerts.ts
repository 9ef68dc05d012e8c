import type { SqlMigration } from '@beatbox/platform';

export const inboxAlerts: SqlMigration = {
  name: '012-inbox-alerts',
  sql: `
    alter table inbox_items add column alerted_at timestamptz(3);
    create index inbox_items_to_alert on inbox_items (lab_id) where status = 'waiting';
  `,
};
