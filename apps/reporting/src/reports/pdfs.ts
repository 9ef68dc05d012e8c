import { type ReportContent, reportSigned, type StatusReason, type StoredFile } from '@beatbox/contracts';
import { Consume, sha256, typedTables, Work, WorkerPool } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type render from './render.worker';
import { SignedPdfEntity } from './signed-pdf.entity';

/** A signed report's PDF is rendered once and kept for good. A draft's is never kept, so the platform's sweep removes it. */
@Injectable()
export class Pdfs {
  private readonly pool = new WorkerPool<typeof render>(new URL('./render.worker.js', import.meta.url));
  /** By content, so that an event and a download, or the ranges of one download, share a rendering. */
  private readonly recent = new LRUCache<string, Promise<StoredFile>>({ max: 1000, ttl: 3_600_000 });

  @Consume(reportSigned, { name: 'signed-pdfs', concurrency: 2 })
  async renderSigned(content: ReportContent, work: Work): Promise<void> {
    await this.of(work, content);
  }

  /** A download does not wait for the event: whichever comes first renders. */
  async of(work: Work, content: ReportContent): Promise<StoredFile> {
    const { procedureId, signature } = content;
    if (!signature) return this.render(content);
    const stored = await signedPdf(work, procedureId, signature.version);
    if (stored) return stored;

    const file = await this.render(content);
    await work.transaction(async () => {
      const first = await work.unscoped.row(
        typedTables(SignedPdfEntity)
          .insertInto('signed_pdfs')
          .values({ procedure_id: procedureId, version: signature.version, file })
          .onConflict((known) => known.doNothing())
          .returning('version'),
      );
      if (first) await work.files.keep(file);
    });
    return this.of(work, content);
  }

  /** A copy that says on every page why it is not to be relied on. Like a draft, it is not kept. */
  marked(content: ReportContent, statusReason: StatusReason): Promise<StoredFile> {
    return this.render({ ...content, statusReason });
  }

  private render(content: ReportContent & { statusReason?: StatusReason }): Promise<StoredFile> {
    const { findings } = content;
    if (!findings) throw new TypeError('A report needs findings');
    const key = sha256(JSON.stringify(content));
    const known = this.recent.get(key);
    if (known) return known;
    const rendering = this.pool.run({ ...content, findings });
    this.recent.set(key, rendering);
    rendering.catch(() => this.recent.delete(key));
    return rendering;
  }
}

export async function signedPdf(work: Work, procedureId: string, version: number): Promise<StoredFile | undefined> {
  const row = await work.unscoped.em.findOne(SignedPdfEntity, { procedureId, version }, { disableIdentityMap: true });
  return row?.file;
}
