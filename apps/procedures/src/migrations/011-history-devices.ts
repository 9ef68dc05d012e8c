import type { SqlMigration } from '@beatbox/platform';

export const historyDevices: SqlMigration = {
  name: '011-history-devices',
  sql: 'alter table history add column device_ids uuid[];',
};
