// `npm run test:install [tarball|git]`: installs the last commit as a user would, from its tarball and from a git URL,
// each into an empty temporary folder, and runs `npx beatbox up`, `demo` and `connect` there on the host's own Node.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { checkConnect } from './check-connect.mjs';

// `npm run` puts this checkout's Node 24 on PATH, and describes this checkout in its variables.
const OURS = /^(BEATBOX_|S3_|OTEL_|(DATABASE|NATS|SMTP)_URL$|INIT_CWD$|NODE$|npm_(?!config_)|npm_config_local_prefix$)/;
const superuser = { email: 'root@beatbox.test', password: randomUUID() };
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  BEATBOX_PORT: '0',
  BEATBOX_ADMIN_EMAIL: superuser.email,
  BEATBOX_ADMIN_PASSWORD: superuser.password,
  AWS_EC2_METADATA_DISABLED: 'true',
  npm_config_loglevel: 'error',
  npm_config_audit: 'false',
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

/** Starts the stack with a command, does `work` at its address, and stops it as Ctrl-C would. */
async function withStack(cwd, [command, ...args], work) {
  const up = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(up, 'close');
  try {
    let url;
    for await (const line of createInterface(up.stdout)) if ((url = /ready at (\S+)/.exec(line)?.[1])) break;
    assert.ok(url, `${command} ${args.join(' ')} ended before it was ready`);
    up.stdout.resume();
    await work(url);
  } finally {
    if (up.exitCode === null) process.kill(-up.pid, 'SIGINT');
    await Promise.race([ended, sleep(60_000, undefined, { ref: false })]);
  }
  assert.ok(!existsSync(join(cwd, '.beatbox/stack.json')), 'The stack did not stop');
}

async function check(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', source);
  const answers = async (url, path) => assert.equal((await fetch(url + path)).status, 200, path);
  await withStack(folder, ['npx', '--no', 'beatbox', 'up'], async (url) => {
    for (const path of ['/health/ready', '/openapi.json', '/docs', '/']) await answers(url, path);
    run(folder, 'npx', '--no', 'beatbox', 'demo');
    await checkConnect({ folder, env, url, superuser, pdf: join(folder, 'demo-report.pdf') });
  });
  assert.equal(readFileSync(join(folder, 'demo-report.pdf'), 'latin1').slice(0, 5), '%PDF-');
  // npx puts the packaged Node on PATH. Without that, as after a global install, the launcher has to find it.
  await withStack(folder, ['node_modules/.bin/beatbox', 'up'], (url) => answers(url, '/health/ready'));
  console.log(`From the ${name}, on Node ${run(folder, 'node', '--version')}: up, demo and connect work.`);
}

const ways = process.argv.length > 2 ? process.argv.slice(2) : ['tarball', 'git'];
assert.ok(
  ways.every((way) => ['tarball', 'git'].includes(way)),
  'Name tarball or git, or neither for both',
);
const scratch = mkdtempSync(join(tmpdir(), 'beatbox-install-'));
try {
  const clone = join(scratch, 'clone');
  run('.', 'git', 'clone', '--quiet', '.', clone);
  if (ways.includes('tarball')) {
    // The install from git builds with packages of its own, so packing can borrow this checkout's.
    if (existsSync('node_modules')) symlinkSync(resolve('node_modules'), join(clone, 'node_modules'));
    const tarball = run(clone, 'npm', 'pack', '--pack-destination', scratch).split('\n').at(-1);
    await check('tarball', join(scratch, tarball));
  }
  if (ways.includes('git')) await check('git URL', `git+${pathToFileURL(clone).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
