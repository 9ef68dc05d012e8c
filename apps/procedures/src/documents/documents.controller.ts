import {
  type Answer,
  deleteDocument,
  type Download,
  downloadDocument,
  type Input,
  listDocuments,
  type Page,
  type SupportDocument,
  uploadDocument,
} from '@beatbox/contracts';
import { type Call, conflict, Files, type FileSource, Handle, notFound, Problem } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { apply } from '../lifecycle/apply';
import { findFor, findProcedure, lockFor } from '../procedure/find';
import type { Procedure } from '../procedure/procedure.entity';
import { type Document, DocumentEntity } from './document.entity';

const MAX_DOCUMENTS = 100;

const SIGNATURES: [SupportDocument['contentType'], string][] = [
  ['application/pdf', '255044462d'],
  ['image/png', '89504e470d0a1a0a'],
  ['image/jpeg', 'ffd8ff'],
];

type Shown = Answer<typeof uploadDocument>;

@Controller()
export class DocumentsController {
  constructor(private readonly files: Files) {}

  @Handle(uploadDocument)
  async upload({ params, body, files: [file] }: Input<typeof uploadDocument>, call: Call): Promise<Shown> {
    const procedure = await lockFor(call, params.id, 'upload-document');
    const contentType = await contentTypeOf(this.files.source(file));
    if ((await call.unscoped.em.count(DocumentEntity, { procedureId: procedure.id })) >= MAX_DOCUMENTS) {
      throw conflict('too-many-documents', `A procedure may have at most ${MAX_DOCUMENTS} support documents.`);
    }
    const { actor } = call.caller;
    await call.files.keep(file);
    const document = call.unscoped.em.create(DocumentEntity, {
      ...{ kind: body.kind, contentType, file },
      id: randomUUID(),
      procedureId: procedure.id,
      uploadedBy: actor,
    });
    await apply(call, procedure, 'upload-document', { actor, detail: detailOf(document) });
    return show(document);
  }

  @Handle(listDocuments)
  async list({ params, query }: Input<typeof listDocuments>, call: Call): Promise<Page<Shown>> {
    const { id: procedureId } = await findProcedure(call, params.id);
    const documents = await call.unscoped.em.find(
      DocumentEntity,
      { procedureId, ...(!query.includeWithdrawn && { withdrawnAt: null }) },
      { orderBy: { uploadedAt: 'asc', id: 'asc' } },
    );
    return { items: documents.map(show), nextCursor: null };
  }

  @Handle(downloadDocument)
  async download({ params }: Input<typeof downloadDocument>, call: Call): Promise<Download> {
    const document = await documentOf(call, await findFor(call, params.id, 'download-document'), params.fileId);
    return { ...document.file, contentType: document.contentType };
  }

  @Handle(deleteDocument)
  async delete({ params }: Input<typeof deleteDocument>, call: Call): Promise<void> {
    const procedure = await lockFor(call, params.id, 'delete-document');
    const document = await documentOf(call, procedure, params.fileId);
    if (document.withdrawnAt)
      throw conflict('already-withdrawn', 'The document has been withdrawn, and is kept for good.');
    const [{ actor }, detail] = [call.caller, detailOf(document)];
    if (procedure.reportVersion > 0) {
      // The signer may have relied on it.
      Object.assign(document, { withdrawnBy: actor, withdrawnAt: new Date() });
      detail['withdrawn'] = 'true';
    } else {
      call.unscoped.em.remove(document);
      await call.files.drop(document.file);
    }
    await apply(call, procedure, 'delete-document', { actor, detail });
  }
}

function show({ file, withdrawnBy = null, withdrawnAt = null, ...document }: Document): Shown {
  return { ...file, ...document, withdrawnBy, withdrawnAt };
}

function documentOf(call: Call, { id: procedureId }: Procedure, id: string): Promise<Document> {
  return call.unscoped.em.findOneOrFail(
    DocumentEntity,
    { id, procedureId },
    { failHandler: () => notFound('document') },
  );
}

function detailOf({ id, kind, file }: Document): Record<string, string> {
  return { documentId: id, kind, name: file.name };
}

async function contentTypeOf(file: FileSource): Promise<SupportDocument['contentType']> {
  const head = Buffer.from(await file.read(0, 8)).toString('hex');
  const known = SIGNATURES.find(([, signature]) => head.startsWith(signature));
  if (!known)
    throw new Problem(422, 'unreadable-file', 'A support document must be a PDF, PNG or JPEG, whatever its name.');
  return known[0];
}
