// Bundles the apps into dist/: node tools/build.mjs [servers | console].
import { build } from 'esbuild';
import { globSync, rmSync } from 'node:fs';
import { buildConsole } from './build-console.mjs';
import { serverBundle } from './bundle.mjs';

process.chdir(`${import.meta.dirname}/..`);

async function buildServers() {
  const { metafile } = await build({ ...serverBundle(), metafile: true });
  // Chunks of earlier builds would otherwise go into Nx's cache.
  for (const file of globSync('dist/*.{js,js.map}')) if (!(file in metafile.outputs)) rmSync(file);
}

const part = process.argv[2];
try {
  if (part !== 'console') await buildServers();
  if (part !== 'servers') await buildConsole();
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exit(1);
}
