import { pause } from './pause';
import { isProblem } from './problem';
import type { Body, Call, Schemas, Send } from './types';

export interface UploadProgress {
  /** What the gateway has stored, over all the files. */
  sentBytes: number;
  totalBytes: number;
  /** True from a failure until the next piece is stored. */
  interrupted: boolean;
}

export interface RecordingOptions {
  fields?: Omit<Body<'post', '/procedures/{id}/recording/from-uploads'>, 'uploadIds'>;
  onProgress?: (progress: UploadProgress) => void;
  /** Stops the upload. What was sent stays for a day. */
  signal?: AbortSignal;
}

const MEGABYTE = 2 ** 20;
/** With the pauses between them, about a minute. */
const MAX_FAILURES = 8;
const SAMPLES = 16;
const SAMPLE_BYTES = 2 ** 16;

const TUS = { 'tus-resumable': '1.0.0' };

const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const randomKey = (): string => hex(crypto.getRandomValues(new Uint8Array(16)));

/**
 * The key under which the gateway knows a file again, along with its name and size. It depends on content, since a
 * recorder can give every patient's file the same name, size and date. Over plain http a browser has no digests.
 */
async function keyOf(file: File): Promise<string> {
  if (!crypto.subtle) return randomKey();
  const step = Math.max(SAMPLE_BYTES, Math.floor(file.size / SAMPLES));
  const samples = Array.from({ length: SAMPLES }, (_, index) => file.slice(index * step, index * step + SAMPLE_BYTES));
  const sampled = new Blob([String(file.lastModified), ...samples, file.slice(-SAMPLE_BYTES)]);
  return hex(new Uint8Array(await crypto.subtle.digest('SHA-256', await sampled.arrayBuffer())));
}

function isPassing(error: unknown): boolean {
  // This is how `fetch` tells of a failure of the network.
  if (!isProblem(error)) return (error as Error).name === 'TypeError';
  return (
    error.status >= 500 || error.code === 'wrong-offset' || (error.status === 429 && error.code !== 'too-many-uploads')
  );
}

/** The client's side of tus. tus-js-client takes a `File` only in a browser, and can't renew a token. */
export class RecordingUpload {
  private readonly progress: UploadProgress;
  private failures = 0;

  constructor(
    private readonly send: Send,
    private readonly id: string,
    private readonly files: readonly File[],
    private readonly options: RecordingOptions,
  ) {
    this.progress = { sentBytes: 0, totalBytes: files.reduce((sum, { size }) => sum + size, 0), interrupted: false };
  }

  async run(): Promise<Schemas['Procedure']> {
    const { id, options } = this;
    const uploadIds: string[] = [];
    for (const file of this.files) uploadIds.push(await this.transfer(file));
    const call = {
      path: { id },
      body: { ...options.fields, uploadIds },
      headers: { 'idempotency-key': randomKey() },
      signal: options.signal,
    };
    const { data } = await this.persist(() => this.send('post', '/procedures/{id}/recording/from-uploads', call));
    return data as Schemas['Procedure'];
  }

  private async transfer(file: File): Promise<string> {
    const name = btoa(String.fromCharCode(...new TextEncoder().encode(file.name)));
    const headers = {
      'upload-length': String(file.size),
      'upload-metadata': `filename ${name}${this.options.fields?.replaceReason ? ',replaces' : ''}`,
      'idempotency-key': await keyOf(file),
    };
    const uploadId = (await this.persist(() => this.tus('post', '', { headers }, 'location'))).replace(/.*\//, '');

    const before = this.progress.sentBytes;
    // A hundred steps of progress, in pieces that are neither too many nor too much to send twice.
    const pieceBytes = Math.min(16 * MEGABYTE, Math.max(MEGABYTE, Math.ceil(file.size / 100)));
    await this.persist(async () => {
      let offset = Number(await this.tus('head', uploadId, {}, 'upload-offset'));
      this.report({ sentBytes: before + offset });
      while (offset < file.size) {
        const piece = {
          body: await file.slice(offset, offset + pieceBytes).arrayBuffer(),
          bodySerializer: (bytes: unknown) => bytes,
          headers: { 'content-type': 'application/offset+octet-stream', 'upload-offset': String(offset) },
        };
        offset = Number(await this.tus('patch', uploadId, piece, 'upload-offset'));
        this.failures = 0;
        this.report({ sentBytes: before + offset, interrupted: false });
      }
    });
    return uploadId;
  }

  /** One request of the protocol, and the header that holds its answer. */
  private async tus(method: 'post' | 'head' | 'patch', uploadId: string, call: Call, answer: string): Promise<string> {
    const { response } = await this.send(method, `/procedures/{id}/uploads${uploadId && '/{uploadId}'}`, {
      ...call,
      path: { id: this.id, uploadId },
      headers: { ...TUS, ...call.headers },
      signal: this.options.signal,
    });
    const value = response.headers.get(answer);
    if (value === null) throw new Error(`The reply has no ${answer} header. A proxy may have removed it.`);
    return value;
  }

  private async persist<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!isPassing(error) || this.failures >= MAX_FAILURES) throw error;
        this.report({ interrupted: true });
        await pause(this.failures++, this.options.signal);
      }
    }
  }

  private report(change: Partial<UploadProgress>): void {
    Object.assign(this.progress, change);
    this.options.onProgress?.({ ...this.progress });
  }
}
