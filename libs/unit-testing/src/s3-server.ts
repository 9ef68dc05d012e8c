import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface S3Server {
  environment: Record<string, string>;
  /** Where it keeps its objects. */
  folder: string;
  stop(): Promise<void>;
}

// S3rver works out the signature of a listing without the slash that ends its path, and so would refuse every one.
const SCRIPT = `
  import S3rver from '@20minutes/s3rver';
  const options = { address: '127.0.0.1', port: 0, silent: true, configureBuckets: [{ name: 'beatbox' }] };
  process.send((await new S3rver({ ...options, allowMismatchedSignatures: true, directory: process.argv[1] }).run()).port);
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
  return {
    folder,
    environment: {
      S3_ENDPOINT: `http://127.0.0.1:${port}`,
      S3_BUCKET: 'beatbox',
      S3_ACCESS_KEY_ID: 'S3RVER',
      S3_SECRET_ACCESS_KEY: 'S3RVER',
    },
    async stop() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
