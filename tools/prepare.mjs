// Installs and builds what is missing. It runs on the host's Node, before there are any packages.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function isInstalled() {
  if (!existsSync('node_modules/.package-lock.json')) return false;
  // Installing through a link would empty a folder that belongs to another checkout.
  if (lstatSync('node_modules').isSymbolicLink()) return true;
  const [locked, installed] = ['package-lock.json', 'node_modules/.package-lock.json'].map(
    (file) => JSON.parse(readFileSync(file, 'utf8')).packages,
  );
  return Object.entries(locked).every(
    ([path, { version, optional, devOptional }]) =>
      !path || optional || devOptional || installed[path]?.version === version,
  );
}

if (!isInstalled()) {
  console.error('Installing packages…');
  // The warnings would all be about the host's Node, on which nothing runs after this.
  const { status } = spawnSync('npm', ['ci', '--include=dev', '--loglevel=error'], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

// A process for each of Nx's plugins would take longer than a cached build does.
const env = { ...process.env, NX_ISOLATE_PLUGINS: 'false' };
const nx = ['node_modules/.bin/nx', 'run-many', '--targets=bundle', '--outputStyle=static'];
const { status, stdout, stderr, error } = spawnSync('node_modules/.bin/node', nx, { env, encoding: 'utf8' });
if (status !== 0) {
  console.error(error ?? stdout + stderr);
  process.exit(status ?? 1);
}
