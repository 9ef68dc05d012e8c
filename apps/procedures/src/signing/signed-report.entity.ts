import { ReportContent, Signature } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

/** Its rows never change. */
export const SignedReportEntity = defineEntity({
  name: 'SignedReport',
  tableName: 'signed_reports',
  properties: {
    procedureId: p.uuid().primary(),
    version: p.integer().primary(),
    content: storedJson(ReportContent).columnType('json'),
    signature: storedJson(Signature).columnType('json'),
  },
});
