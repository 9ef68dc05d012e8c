import { Actor, Id, type InboxStatus, ProcedureType, StatedIdentity, StoredFile } from '@beatbox/contracts';
import { type AuditedRecord, storedJson, type TenantTable, visibleBy } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { viewPermission } from '../lifecycle/rules';

export const InboxEntity = defineEntity({
  name: 'InboxItem',
  tableName: 'inbox_items',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    /** Tells the same recording again, whatever its files are called. */
    digest: p.text(),
    status: p.text().$type<InboxStatus>(),
    type: p.text().$type<ProcedureType>(),
    source: p.text().nullable(),
    files: storedJson(z.array(StoredFile.extend({ id: Id }))).columnType('json'),
    format: p.text().nullable(),
    startedAt: p.datetime(3).nullable(),
    stated: storedJson(StatedIdentity),
    reason: p.text().nullable(),
    procedureId: p.uuid().nullable(),
    settledBy: storedJson(Actor).nullable(),
    receivedAt: p.datetime(3),
    /** When its lab was last told that it waits. */
    alertedAt: p.datetime(3).nullable(),
  },
});
export type Item = InferEntity<typeof InboxEntity>;

export const audited = ({ id, unitPath }: Item): AuditedRecord => ({ type: 'inbox-item', id, unitPath });

export const Inbox: TenantTable<Item> = {
  entity: InboxEntity,
  noun: 'item of the inbox',
  audited,
  ...visibleBy('type', ProcedureType.options, viewPermission),
};
