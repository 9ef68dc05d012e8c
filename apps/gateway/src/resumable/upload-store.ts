import { RESUMABLE_LIMITS } from '@beatbox/contracts';
import { Files, type FileStore, Loop, notFound } from '@beatbox/platform';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { layOut, type Piece } from './pieces';

const ROOT = 'resumable';
const HOUR_MS = 3_600_000;
const LIFE_MS = RESUMABLE_LIMITS.lifeHours * HOUR_MS;

export interface Upload {
  id: string;
  ownerId: string;
  procedureId: string;
  length: number;
  /** Tells a retry of the request that started it. Empty if that had no Idempotency-Key. */
  fingerprint: string;
  expiresAt: Date;
}

/**
 * Unfinished uploads, kept wholly in the file store so that any gateway can carry one on. No object is ever rewritten,
 * and what a request must know is in the keys, so that a listing tells it:
 *
 *     uploads/<owner>/<id>_<procedure>_<length>_<fingerprint>   holds Upload-Metadata
 *     bytes/<shard>/<id>_<random>                               a piece, perhaps half written
 *     pieces/<shard>/<id>_<random>_<start>_<size>               empty: that piece is whole and durable
 *     receipts/<owner>/<fingerprint>                            empty: that submission was accepted
 *
 * Uploads share their folders, because a local store would keep an empty one for each.
 */
@Injectable()
export class UploadStore implements OnModuleInit, OnModuleDestroy {
  private readonly store: FileStore;
  private readonly sweeper = new Loop('sweep uploads', HOUR_MS, () => this.sweep());

  constructor(files: Files) {
    this.store = files.store;
  }

  onModuleInit(): void {
    this.sweeper.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.sweeper.stop();
  }

  async start(fields: Omit<Upload, 'id' | 'expiresAt'>, metadata: string): Promise<Upload> {
    const upload = { ...fields, id: randomUUID(), expiresAt: new Date(Date.now() + LIFE_MS) };
    await this.store.write(keyOf(upload), [Buffer.from(metadata)]);
    return upload;
  }

  /** Those that have not expired. */
  async uploadsOf(ownerId: string): Promise<Upload[]> {
    const uploads = (await this.names(`uploads/${ownerId}`)).map(({ name, modifiedAt }) => {
      const [id, procedureId, length, fingerprint] = name.split('_');
      const expiresAt = new Date(modifiedAt.getTime() + LIFE_MS);
      return { id, ownerId, procedureId, length: Number(length), fingerprint, expiresAt };
    });
    return uploads.filter(({ expiresAt }) => expiresAt > new Date());
  }

  async metadataOf(upload: Upload): Promise<string> {
    return text(await this.store.read(keyOf(upload)).catch(goneIfMissing));
  }

  async piecesOf({ id }: Upload): Promise<Piece[]> {
    return (await this.names(folderOf('pieces', id), id)).map(({ name }) => {
      const [, random, start, size] = name.split('_');
      return { name: `${id}_${random}`, start: Number(start), size: Number(size) };
    });
  }

  /** Returns the offset that follows the piece. */
  async addPiece(upload: Upload, start: number, content: AsyncIterable<Uint8Array>): Promise<number> {
    const { id, ownerId } = upload;
    const name = `${id}_${randomUUID()}`;
    const key = `${ROOT}/${folderOf('bytes', id)}/${name}`;
    let size = 0;
    async function* counted(): AsyncIterable<Uint8Array> {
      for await (const chunk of content) {
        size += chunk.length;
        yield chunk;
      }
    }
    try {
      await this.store.write(key, counted());
    } catch (error) {
      // If the store is down, the sweep removes it.
      await this.store.remove(key).catch(() => undefined);
      throw error;
    }
    await this.store.write(`${ROOT}/${folderOf('pieces', id)}/${name}_${start}_${size}`, []);
    if ((await this.names(`uploads/${ownerId}`, id)).length > 0) return start + size;
    // It was cancelled or submitted meanwhile, by a request that could not yet see this piece.
    await this.remove(upload);
    throw notFound('upload');
  }

  async *content({ id }: Upload, pieces: Piece[]): AsyncIterable<Uint8Array> {
    for (const { piece, skip } of layOut(pieces).stretches) {
      const key = `${ROOT}/${folderOf('bytes', id)}/${piece.name}`;
      yield* await this.store.read(key, { start: skip, end: piece.size - 1 }).catch(goneIfMissing);
    }
  }

  /** The upload's own key goes first, so that nobody finds it with pieces missing. */
  async remove(upload: Upload): Promise<void> {
    await this.store.remove(keyOf(upload));
    for (const folder of [folderOf('pieces', upload.id), folderOf('bytes', upload.id)]) {
      for (const { name } of await this.names(folder, upload.id)) await this.store.remove(`${ROOT}/${folder}/${name}`);
    }
  }

  addReceipt(ownerId: string, fingerprint: string): Promise<void> {
    return this.store.write(`${ROOT}/receipts/${ownerId}/${fingerprint}`, []);
  }

  async hasReceipt(ownerId: string, fingerprint: string): Promise<boolean> {
    return (await this.names(`receipts/${ownerId}`, fingerprint)).length > 0;
  }

  /** No object is older than its upload, so whatever is older than an upload's life belongs to an expired one. */
  async sweep(): Promise<void> {
    // The extra hour lets a submission that began in time finish reading.
    const before = new Date(Date.now() - LIFE_MS - HOUR_MS);
    for await (const { key, modifiedAt } of this.store.list(ROOT)) {
      if (modifiedAt < before) await this.store.remove(key);
    }
    await this.store.dropUnfinished(ROOT, before);
  }

  private async names(folder: string, beginning = ''): Promise<{ name: string; modifiedAt: Date }[]> {
    const found = [];
    for await (const { key, modifiedAt } of this.store.list(`${ROOT}/${folder}`)) {
      const name = key.slice(key.lastIndexOf('/') + 1);
      if (name.startsWith(beginning)) found.push({ name, modifiedAt });
    }
    return found;
  }
}

function keyOf({ ownerId, id, procedureId, length, fingerprint }: Upload): string {
  return `${ROOT}/uploads/${ownerId}/${id}_${procedureId}_${length}_${fingerprint}`;
}

function folderOf(kind: 'bytes' | 'pieces', id: string): string {
  return `${kind}/${id.slice(0, 3)}`;
}

/** Another request has cancelled or submitted the upload meanwhile. */
function goneIfMissing(error: NodeJS.ErrnoException): never {
  throw error.code === 'ENOENT' ? notFound('upload') : error;
}
