import type * as client from '@beatbox/client';
import type * as testing from '@beatbox/testing';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RELEASE, releasedFile, unpackRelease, whyNoRelease } from './history';

export const RELEASE_FOLDER = resolve('dist/.cache', `release-${RELEASE.slice(0, 7)}`);
export const RELEASE_CLI = join(RELEASE_FOLDER, 'dist/cli.js');

/** The release's own client and test helpers. Today's may come to use routes that the release lacks. */
export type Released = Pick<typeof testing, 'Clinic' | 'Procedures' | 'recordingFor'> & typeof client;

const LIBRARIES = `
  export * from './libs/client/src/index';
  export * from './libs/testing/src/clinic';
  export * from './libs/testing/src/procedures';`;

type Packages = Record<string, { version?: string; dev?: boolean; optional?: boolean; devOptional?: boolean }>;

const packagesOf = (lockFile: string): Packages => (JSON.parse(lockFile) as { packages: Packages }).packages;

/**
 * Whether the installed packages are those that the release locked. An optional one may be for another platform, and
 * one that only its development tools use is no part of what it runs.
 */
function canSharePackages(): boolean {
  const { devDependencies } = JSON.parse(releasedFile('package.json')) as { devDependencies: object };
  const installed = packagesOf(readFileSync('node_modules/.package-lock.json', 'utf8'));
  return Object.entries(packagesOf(releasedFile('package-lock.json')))
    .filter(([path, { dev }]) => !dev || path.replace('node_modules/', '') in devDependencies)
    .every(([path, locked]) =>
      path in installed ? installed[path].version === locked.version : !path || locked.optional || locked.devOptional,
    );
}

/** Builds the release from git history, unless an earlier run has. */
export async function buildRelease(): Promise<Released> {
  const obstacle = whyNoRelease();
  if (obstacle) throw new Error(obstacle);

  const shares = canSharePackages();
  const stamp = join(RELEASE_FOLDER, 'built');
  const recipe = JSON.stringify({ shares, LIBRARIES, RELEASE_FOLDER });
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== recipe) {
    process.stderr.write(`Building the release, with ${shares ? "this checkout's" : 'its own'} packages…\n`);
    rmSync(RELEASE_FOLDER, { recursive: true, force: true });
    mkdirSync(RELEASE_FOLDER, { recursive: true });
    unpackRelease(RELEASE_FOLDER);
    if (shares) symlinkSync(resolve('node_modules'), join(RELEASE_FOLDER, 'node_modules'));
    // It installs the packages if there are none, and builds.
    execFileSync(process.execPath, ['tools/prepare.mjs'], { cwd: RELEASE_FOLDER, stdio: ['ignore', 2, 2] });
    execFileSync(
      'node_modules/.bin/esbuild',
      ['--bundle', '--packages=external', '--platform=node', '--format=esm', '--outfile=dist/libraries.js'],
      { cwd: RELEASE_FOLDER, input: LIBRARIES, stdio: 'pipe' },
    );
    writeFileSync(stamp, recipe);
  }
  return (await import(join(RELEASE_FOLDER, 'dist/libraries.js'))) as Released;
}
