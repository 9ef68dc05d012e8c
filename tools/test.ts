// `npm test [-- jest arguments]`: starts one real stack, which the end-to-end tests share, and runs Jest.
// With no arguments, the unit tests run first through Nx, which skips the projects that have not changed.
import { startContainers, TestStack } from '@beatbox/testing';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

const given = process.argv.slice(2);
const unit = given.length === 0 ? spawnSync('npm', ['run', '--silent', 'test:unit'], { stdio: 'inherit' }) : undefined;
const selection = unit ? ['--selectProjects=e2e'] : given;

const containers = process.env['BEATBOX_TEST_INFRA'] === 'containers' ? await startContainers() : undefined;
Object.assign(process.env, containers?.environment);
// The receivers of the tests' deliveries listen on loopback.
const stack = await TestStack.start({ environment: { BEATBOX_ALLOWED_RANGES: '127.0.0.1/32' } });

const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
const jest = spawn(process.execPath, [...flags, 'node_modules/jest/bin/jest.js', ...selection], {
  stdio: 'inherit',
  env: { ...process.env, BEATBOX_TEST_STACK: stack.folder },
});
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => jest.kill(signal));
const [code] = (await once(jest, 'exit')) as [number | null];

const errors = stack
  .log()
  .split('\n')
  .filter((line) => /"level":"(error|fatal)"/.test(line));
if (code !== 0 && errors.length > 0) console.error(`\nErrors in the stack's log:\n${errors.slice(0, 10).join('\n')}`);
await stack.dispose();
await containers?.stop();
if (unit && unit.status !== 0) {
  console.error('\nUnit tests failed. `npm run test:unit` shows them again.');
  process.exit(1);
}
process.exit(code ?? 1);
