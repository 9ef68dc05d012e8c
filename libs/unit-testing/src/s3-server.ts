import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, mkdtempSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface S3Server {
  environment: Record<string, string>;
  /** Where it keeps its objects. */
  folder: string;
  /** The keys of the multipart uploads that are neither completed nor aborted. */
  unfinished(): string[];
  /** Makes each of those as old as this. */
  ageUnfinished(hours: number): void;
  stop(): Promise<void>;
}

const UPLOADS = 'beatbox/._S3rver_uploads';

// S3rver works out the signature of a listing without the slash that ends its path, and so would refuse every one.
// It can neither list nor abort multipart uploads, which are added here, in pages of two.
const SCRIPT = `
  import S3rver from '@20minutes/s3rver';
  import { existsSync, globSync, readFileSync, rmSync, statSync } from 'node:fs';
  import { basename, dirname, join } from 'node:path';
  const options = { address: '127.0.0.1', port: 0, silent: true, configureBuckets: [{ name: 'beatbox' }] };
  const server = new S3rver({ ...options, allowMismatchedSignatures: true, directory: process.argv[1] });
  const uploads = join(process.argv[1], '${UPLOADS}');
  const xml = (fields) => Object.entries(fields).map(([tag, text]) => '<' + tag + '>' + text + '</' + tag + '>').join('');
  server.middleware.unshift(async (context, next) => {
    const { method, query } = context;
    if (method === 'DELETE' && query.uploadId) {
      const folder = join(uploads, basename(query.uploadId));
      if (existsSync(folder)) context.status = 204;
      else Object.assign(context, { status: 404, body: xml({ Error: xml({ Code: 'NoSuchUpload' }) }) });
      rmSync(folder, { recursive: true, force: true });
    } else if (method === 'GET' && 'uploads' in query) {
      const found = globSync(join(uploads, '*/key'))
        .map((file) => ({ Key: readFileSync(file, 'utf8'), UploadId: basename(dirname(file)), Initiated: statSync(file).mtime.toISOString() }))
        .filter(({ Key }) => Key.startsWith(query.prefix) && Key > (query['key-marker'] ?? ''))
        .sort((a, b) => (a.Key < b.Key ? -1 : 1));
      const more = found.length > 2 && { IsTruncated: true, NextKeyMarker: found[1].Key, NextUploadIdMarker: found[1].UploadId };
      const page = found.slice(0, 2).map((upload) => xml({ Upload: xml(upload) }));
      context.body = xml({ ListMultipartUploadsResult: xml({ ...more }) + page.join('') });
    } else await next();
  });
  process.send((await server.run()).port);
  process.on('disconnect', () => process.exit());`;

/** S3rver on loopback, with one bucket, in a process of its own. */
export async function startS3(): Promise<S3Server> {
  const folder = mkdtempSync(join(tmpdir(), 'beatbox-s3-'));
  const child = spawn(process.execPath, ['--input-type=module', '--eval', SCRIPT, folder], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const [port] = (await Promise.race([once(child, 'message'), ended.then(() => [])])) as [number?];
  if (!port) throw new Error('The S3 server did not start');
  const keyFiles = (): string[] => globSync(join(folder, UPLOADS, '*/key'));
  return {
    folder,
    environment: {
      S3_ENDPOINT: `http://127.0.0.1:${port}`,
      S3_BUCKET: 'beatbox',
      S3_ACCESS_KEY_ID: 'S3RVER',
      S3_SECRET_ACCESS_KEY: 'S3RVER',
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    unfinished: () =>
      keyFiles()
        .map((file) => readFileSync(file, 'utf8'))
        .sort(),
    ageUnfinished(hours) {
      const then = new Date(Date.now() - hours * 3_600_000);
      for (const file of keyFiles()) utimesSync(file, then, then);
    },
    async stop() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
