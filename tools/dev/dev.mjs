// `npm run dev [-- --inspect <process>]`: runs the stack from dist/dev, and brings each saved change into it.
import watcher from '@parcel/watcher';
import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { ConsoleBuild, ServerBuild } from './builds.mjs';
import { DevStack } from './stack.mjs';

const FOLDER = 'dist/dev';
/** An editor's save, or a checkout, is many writes. */
const SETTLE_MS = 100;

const { inspect } = parseArgs({ options: { inspect: { type: 'string' } } }).values;
const servers = new ServerBuild(FOLDER);
const web = new ConsoleBuild(`${FOLDER}/console`);
const stack = new DevStack(FOLDER, inspect);
const processes = servers.apps.filter((app) => app !== 'cli');
const say = (text) => console.log(`dev: ${text}`);

if (inspect && !processes.includes(inspect)) {
  say(`--inspect takes one of ${processes.join(', ')}.`);
  process.exit(1);
}

async function update(files) {
  const [apps, reloaded] = await Promise.all([servers.update(files), web.update(files)]);
  if (reloaded) say('built the console');
  if (apps.length === 0) return;
  say(`built ${apps.join(', ')}`);
  // The command line gives each process its permissions on the bus, so a change to it needs a new stack.
  if (apps.includes('cli') && (apps.length === 1 || processes.every((name) => apps.includes(name)))) await stack.stop();
  if (stack.isRunning) stack.restart(apps);
  else if (!(await stack.start())) say('the stack did not start. Saving a source file tries again.');
}

const saved = new Set();
let updating = Promise.resolve();

function onChange(error, events) {
  if (error) throw error;
  for (const { path } of events) saved.add(relative('.', path));
  updating = updating.then(async () => {
    if (saved.size === 0) return;
    await sleep(SETTLE_MS);
    const files = [...saved];
    saved.clear();
    await update(files);
  });
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stack.stop().then(() => process.exit()));
rmSync(FOLDER, { recursive: true, force: true });
await Promise.all(['apps', 'libs'].map((folder) => watcher.subscribe(folder, onChange)));
updating = updating.then(() => update([]));
