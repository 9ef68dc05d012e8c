import { describe, expect, it } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';

const projectOf = (file: string) => file.split('/')[1];

function affectedBy(file: string): Set<string> {
  const command = ['node_modules/.bin/nx', 'show', 'projects', '--affected', `--files=${file}`, '--json'];
  const env = { ...process.env, NX_ISOLATE_PLUGINS: 'false' };
  return new Set(JSON.parse(execFileSync(process.execPath, command, { env, encoding: 'utf8' })));
}

describe("Nx's graph", () => {
  it('marks only the projects that import libs/signals when it changes', () => {
    const importers = globSync('{apps,libs}/**/*.{ts,tsx}').filter((file) =>
      readFileSync(file, 'utf8').includes("from '@beatbox/signals'"),
    );
    // A project that fails here for using libs/testing needs "!testing" in its implicitDependencies.
    const affected = affectedBy('libs/signals/src/index.ts');
    expect(affected).toEqual(new Set(['signals', 'workspace', ...importers.map(projectOf)]));
    expect(affected).not.toContain('platform');
  });

  it('marks every app, and no library, when the build script changes', () => {
    const apps = globSync('apps/*/project.json').map(projectOf);
    expect(affectedBy('tools/build.mjs')).toEqual(new Set(['workspace', ...apps]));
  });
});
