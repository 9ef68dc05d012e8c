import {
  cancelUpload,
  continueUpload,
  describeUploads,
  getUploadOffset,
  overrideUploadMethod,
  RESUMABLE_LIMITS,
  startUpload,
} from '@beatbox/contracts';
import { conflict, invalid, parseInput, Problem } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import { tooLarge } from '../files/upload';
import type { Exchange } from '../routing/exchange';
import { Serve } from '../routing/router';
import { byteCount, nameIn, PIECE_TYPE, requireTus, TUS_VERSION } from './headers';
import { cut, layOut } from './pieces';
import { type Upload, UploadStore } from './upload-store';
import { fingerprintOf, pickUpload, requireOpenToRecording, uploaderOf } from './uploader';

/** The most that a gateway's crash can lose of a request, and that is taken between two checks of the caller's rights. */
const PIECE_BYTES = 32 * 2 ** 20;
/** A connection that died without a word is closed after this, so that what it brought is kept. */
const SILENCE_MS = 60_000;

/** The tus protocol. @tus/server needs a lock that all gateways share, and the file store can't give one. */
@Injectable()
export class Tus {
  constructor(private readonly uploads: UploadStore) {}

  @Serve(describeUploads)
  describe({ reply }: Exchange): Promise<void> {
    reply.headers({
      'tus-resumable': TUS_VERSION,
      'tus-version': TUS_VERSION,
      'tus-extension': 'creation,expiration,termination',
      'tus-max-size': RESUMABLE_LIMITS.maxBytes,
    });
    return Promise.resolve();
  }

  @Serve(startUpload)
  async start(exchange: Exchange): Promise<void> {
    const { ownerId, procedure } = await uploaderOf(exchange);
    requireTus(exchange);
    const metadata = String(exchange.request.headers['upload-metadata'] ?? '');
    requireOpenToRecording(
      procedure,
      metadata.split(',').some((pair) => pair.trim().split(' ')[0] === 'replaces'),
    );
    const length = byteCount(exchange, 'Upload-Length');
    if (length > RESUMABLE_LIMITS.maxBytes) throw tooLarge(RESUMABLE_LIMITS.maxBytes);
    const fingerprint = fingerprintOf(exchange, procedure.id, length, nameIn(metadata));

    const own = await this.uploads.uploadsOf(ownerId);
    let upload = own.find((earlier) => fingerprint && earlier.fingerprint === fingerprint);
    if (!upload) {
      requireRoom(own, length);
      await exchange.audit({ action: startUpload.name, detail: { bytes: String(length) } });
      upload = await this.uploads.start({ ownerId, procedureId: procedure.id, length, fingerprint }, metadata);
    }
    exchange.reply.headers({
      location: `/v1/procedures/${procedure.id}/uploads/${upload.id}`,
      'upload-expires': upload.expiresAt.toUTCString(),
    });
  }

  @Serve(getUploadOffset)
  async offset(exchange: Exchange): Promise<void> {
    const upload = await this.find(exchange);
    exchange.reply.headers({
      'upload-offset': layOut(await this.uploads.piecesOf(upload)).offset,
      'upload-length': upload.length,
      'upload-metadata': await this.uploads.metadataOf(upload),
    });
  }

  @Serve(continueUpload)
  async append(exchange: Exchange): Promise<void> {
    const { request, reply } = exchange;
    const upload = await this.find(exchange);
    if (request.headers['content-type'] !== PIECE_TYPE)
      throw new Problem(415, 'unsupported-media-type', `Send the bytes as ${PIECE_TYPE}.`);
    const pieces = await this.uploads.piecesOf(upload);
    let { offset } = layOut(pieces);
    if (byteCount(exchange, 'Upload-Offset') !== offset)
      throw conflict('wrong-offset', `The upload continues at byte ${offset}.`);
    if (pieces.length >= RESUMABLE_LIMITS.piecesPerUpload)
      throw new Problem(413, 'too-many-pieces', `An upload may come in ${RESUMABLE_LIMITS.piecesPerUpload} pieces.`);
    if (offset + Number(request.headers['content-length']) > upload.length) throw tooLarge(upload.length);

    for await (const content of cut(arriving(request.raw, offset, upload), PIECE_BYTES)) {
      const start = offset;
      offset = await this.uploads.addPiece(upload, start, content);
      if (offset - start >= PIECE_BYTES) await this.find(exchange);
    }
    reply.header('upload-offset', offset);
  }

  @Serve(cancelUpload)
  async cancel(exchange: Exchange): Promise<void> {
    const upload = await this.find(exchange);
    await exchange.audit({ action: cancelUpload.name });
    await this.uploads.remove(upload);
  }

  @Serve(overrideUploadMethod)
  async override(exchange: Exchange): Promise<void> {
    const method = exchange.request.headers['x-http-method-override'];
    if (method === 'PATCH') return this.append(exchange);
    if (method === 'DELETE') return this.cancel(exchange);
    if (method === 'HEAD') return this.offset(exchange);
    throw invalid('X-HTTP-Method-Override', 'Expected PATCH, DELETE or HEAD');
  }

  private async find(exchange: Exchange): Promise<Upload> {
    const uploader = await uploaderOf(exchange);
    requireTus(exchange);
    const { uploadId } = parseInput(getUploadOffset.input, exchange.input).params;
    const upload = pickUpload(await this.uploads.uploadsOf(uploader.ownerId), uploader, uploadId);
    exchange.reply.header('upload-expires', upload.expiresAt.toUTCString());
    return upload;
  }
}

function requireRoom(own: Upload[], length: number): void {
  const { uploadsPerCaller, bytesPerCaller } = RESUMABLE_LIMITS;
  const bytes = own.reduce((sum, upload) => sum + upload.length, length);
  if (own.length < uploadsPerCaller && bytes <= bytesPerCaller) return;
  const limit = `${uploadsPerCaller} uploads, of ${bytesPerCaller} bytes in all`;
  throw new Problem(429, 'too-many-uploads', `A caller may have ${limit}. Submit or cancel one first.`);
}

/** A request's bytes. A broken connection merely ends them, so that those which came are kept. */
async function* arriving(request: IncomingMessage, start: number, { length }: Upload): AsyncIterable<Uint8Array> {
  let offset = start;
  const giveUp = setTimeout(() => request.destroy(), SILENCE_MS);
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      offset += chunk.length;
      if (offset > length) break;
      giveUp.refresh();
      yield chunk;
    }
  } catch {
    return;
  } finally {
    clearTimeout(giveUp);
    // The rest is read and dropped, or the client would get a reset in place of a refusal.
    request.resume();
  }
  if (offset > length) throw tooLarge(length);
}
