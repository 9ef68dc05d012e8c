// Runs one TypeScript script of the workspace: node tools/run.mjs <file> [arguments]
import { build } from 'esbuild';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

// No test or benchmark may ask a cloud's metadata service for credentials.
process.env.AWS_EC2_METADATA_DISABLED = 'true';

const [script] = process.argv.splice(2, 1);
const outfile = resolve(import.meta.dirname, '../dist/tools', `${basename(script, '.ts')}.js`);
await build({ entryPoints: [script], outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
await import(pathToFileURL(outfile).href);
