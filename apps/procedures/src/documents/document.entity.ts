import { Actor, StoredFile, type SupportDocument } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const DocumentEntity = defineEntity({
  name: 'Document',
  tableName: 'documents',
  properties: {
    id: p.uuid().primary(),
    procedureId: p.uuid(),
    kind: p.text().$type<SupportDocument['kind']>(),
    contentType: p.text().$type<SupportDocument['contentType']>(),
    file: storedJson(StoredFile),
    uploadedBy: storedJson(Actor),
    uploadedAt: p.datetime(3).onCreate(() => new Date()),
    withdrawnBy: storedJson(Actor).nullable(),
    withdrawnAt: p.datetime(3).nullable(),
  },
});
export type Document = InferEntity<typeof DocumentEntity>;
