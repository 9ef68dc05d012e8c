import { StoredFile } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

/** Its rows never change. */
export const SignedPdfEntity = defineEntity({
  name: 'SignedPdf',
  tableName: 'signed_pdfs',
  properties: { procedureId: p.uuid().primary(), version: p.integer().primary(), file: storedJson(StoredFile) },
});
