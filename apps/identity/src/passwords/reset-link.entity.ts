import { defineEntity, p } from '@mikro-orm/postgresql';

export const ResetLinkEntity = defineEntity({
  name: 'ResetLink',
  tableName: 'reset_links',
  properties: { tokenHash: p.text().primary(), userId: p.uuid(), expiresAt: p.datetime(3) },
});
