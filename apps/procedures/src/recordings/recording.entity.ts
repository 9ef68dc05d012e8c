import { Id, RecordingSummary, StoredFile } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';
import { z } from 'zod';

/** Its rows never change. What holds text from an uploaded file is json, because jsonb can't hold a NUL. */
export const RecordingEntity = defineEntity({
  name: 'Recording',
  tableName: 'recordings',
  properties: {
    id: p.uuid().primary(),
    procedureId: p.uuid(),
    tenantId: p.uuid(),
    patientId: p.uuid(),
    fingerprint: p.text(),
    contentKey: p.text().nullable(),
    summary: storedJson(RecordingSummary).columnType('json'),
    /** As they were uploaded. */
    rawFiles: storedJson(z.array(StoredFile.extend({ id: Id }))).columnType('json'),
    sampleFiles: storedJson(z.array(StoredFile)).columnType('json'),
  },
});
export type Recording = InferEntity<typeof RecordingEntity>;
