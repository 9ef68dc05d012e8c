import { ReportContent, StoredFile } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';
import type { z } from 'zod';

export const Result = ReportContent.pick({
  findings: true,
  beats: true,
  annotations: true,
  strips: true,
  attachment: true,
});
export type Result = z.infer<typeof Result>;

export const ResultEntity = defineEntity({
  name: 'Result',
  tableName: 'results',
  properties: {
    procedureId: p.uuid().primary(),
    result: storedJson(Result).columnType('json'),
    /** An upload that only this result names: it is kept with it, and dropped with it. */
    ownFile: storedJson(StoredFile).columnType('json').nullable(),
  },
});
