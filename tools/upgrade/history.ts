import { execFileSync, spawnSync } from 'node:child_process';

/** The commit whose data and programs must go on working. */
export const RELEASE = 'e1cdf9e754e0e50027ac6f55ad5d5bf0183e5801';

const git = (...args: string[]): Buffer => execFileSync('git', args, { maxBuffer: 2 ** 30 });

/** Why this checkout can't reach the release, and what to do about it. Undefined if it can. */
export function whyNoRelease(): string | undefined {
  if (spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`]).status === 0) return undefined;
  const lacking = `The release, commit ${RELEASE.slice(0, 7)}, is not in the git history.`;
  const { stdout } = spawnSync('git', ['rev-parse', '--is-shallow-repository'], { encoding: 'utf8' });
  return stdout?.trim() === 'true'
    ? `${lacking} This clone is shallow: run \`git fetch --unshallow\`.`
    : `${lacking} This needs git, and a full clone of the repository.`;
}

export function releasedFile(path: string): string {
  return git('show', `${RELEASE}:${path}`).toString();
}

export function unpackRelease(folder: string): void {
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', RELEASE) });
}
