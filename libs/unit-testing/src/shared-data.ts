import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Public recordings, kept beside the checkout because their licences and size keep them out of it. */
const folder = resolve(process.env['BEATBOX_TEST_DATA'] ?? '../shared/data');

export const hasSharedData: boolean = existsSync(folder);

export function sharedData(...path: string[]): string {
  return resolve(folder, ...path);
}
