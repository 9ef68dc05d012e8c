// `npm run test:image`: what can be tried of the image and of docker-compose.yml with no engine. It runs the
// Dockerfile's steps, starts each container's command as a plain process with that container's variables, and takes a
// recording to a signed report.
import { LOOPBACK, reservePort } from '@beatbox/platform';
import type { Tokens } from '@beatbox/contracts';
import { Api, eventually, PASSWORD, pdfText } from '@beatbox/testing';
import assert from 'node:assert/strict';
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { parseEnv } from 'node:util';
import { parse } from 'yaml';
import { PROCESSES } from '../../apps/cli/src/installation';
import { runWorkflow } from '../faults/workflow';
import { type Backing, mailedToken, startBacking } from './backing';
import { buildImage } from './image';

interface Container {
  entrypoint: string[];
  command: string[];
  environment: Record<string, string>;
  env_file: string[];
}

async function check(): Promise<void> {
  await using ends = new AsyncDisposableStack();
  const scratch = ends.adopt(mkdtempSync(join(tmpdir(), 'beatbox-image-')), (it) => rmSync(it, { recursive: true }));
  chmodSync(scratch, 0o755);
  cpSync(process.execPath, join(scratch, 'base', 'node'));
  const hostPath = (process.env['PATH'] ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  const PATH = [join(scratch, 'base'), ...hostPath].join(delimiter);
  const image = buildImage(scratch, PATH);

  execFileSync('sh', ['deploy/compose-secrets.sh', join(scratch, 'secrets')], { stdio: 'inherit' });
  const secrets = (file: string): NodeJS.Dict<string> =>
    parseEnv(readFileSync(join(scratch, 'secrets', basename(file)), 'utf8'));
  const backing = await startBacking(scratch, secrets('postgres.env')['POSTGRES_PASSWORD'] ?? '', ends);
  const { services } = parse(readFileSync('docker-compose.yml', 'utf8'), { merge: true }) as {
    services: Record<string, Container>;
  };
  const port = String(await reservePort());
  const volume = join(scratch, 'files');
  mkdirSync(volume);
  const [chown, ...flags] = services['files'].entrypoint.map((word) => (word === '/files' ? volume : word));
  if (process.getuid?.() === 0) execFileSync(chown, flags);

  async function variablesOf({ environment, env_file }: Container): Promise<NodeJS.ProcessEnv> {
    let given = JSON.stringify(Object.assign({}, image.environment, ...env_file.map(secrets), environment));
    for (const [named, here] of Object.entries(backing.addresses)) given = given.replaceAll(named, here);
    // Containers each have every port to themselves.
    const ports = { BEATBOX_HOST: LOOPBACK, BEATBOX_PORT: port, BEATBOX_HEALTH_PORT: String(await reservePort()) };

    return { ...(JSON.parse(given) as object), ...backing.environment, ...ports, BEATBOX_FILES: volume, PATH };
  }
  const user = process.getuid?.() === 0 ? image.user : {};
  const start = ([program, ...args]: string[], env: NodeJS.ProcessEnv): ChildProcess =>
    spawn(program, args, { cwd: image.folder, env, ...user, stdio: ['ignore', 'inherit', 'inherit'] });
  const succeeds = async (child: ChildProcess): Promise<void> =>
    assert.equal(child.exitCode ?? (await once(child, 'exit'))[0], 0, child.spawnargs.join(' '));

  const administrator = await variablesOf(services['migrate']);
  await succeeds(start([...image.entryPoint, ...services['migrate'].command], administrator));
  const running = await Promise.all(
    PROCESSES.map(async (name) => {
      const env = await variablesOf(services[name]);
      const child = ends.adopt(start([...image.entryPoint, ...services[name].command], env), (it) => void it.kill());
      return { child, env };
    }),
  );
  const url = `http://${LOOPBACK}:${port}`;
  await eventually(async () => assert.equal((await fetch(`${url}/health/ready`)).status, 200), 300_000);
  for (const { env } of running) await eventually(() => succeeds(start(image.healthCheck, env)));
  await succeeds(
    start([...image.entryPoint, 'superuser', 'root@clinic.test'], {
      ...administrator,
      BEATBOX_ADMIN_PASSWORD: PASSWORD,
    }),
  );

  for (const path of ['/', '/docs']) assert.equal((await fetch(url + path)).status, 200, path);
  await signReport(url, backing);
  for (const { child } of running) child.kill('SIGTERM');
  await Promise.all(running.map(({ child }) => succeeds(child)));
  assert.equal(new Set(backing.telemetry.spans.map(({ service }) => service)).size, PROCESSES.length);
}

async function signReport(url: string, backing: Backing): Promise<void> {
  const anonymous = new Api(url);
  const logIn = async (email: string): Promise<Api> =>
    new Api(url, (await anonymous.post<Tokens>('/auth/login', { email, password: PASSWORD })).accessToken);
  const superuser = await logIn('root@clinic.test');
  let parentId: string | undefined;
  for (const path of ['/billing-entities', '/organisations', '/facilities', '/labs']) {
    const unit = { name: 'Example', country: 'AU', parentId, ...(path === '/labs' && { timeZone: 'Australia/Perth' }) };
    ({ id: parentId } = await superuser.post<{ id: string }>(path, unit));
  }
  const [labId, email] = [parentId ?? '', 'doctor@clinic.test'];
  await superuser.post('/users', { email, firstName: 'A', lastName: 'B', roles: [{ role: 'doctor', unitId: labId }] });
  await anonymous.post('/auth/accept-invitation', { token: await mailedToken(backing), password: PASSWORD });
  const { pdf, conclusion } = await runWorkflow(
    { number: 1, type: 'holter', downloads: true, correctsName: false },
    { labId, technician: superuser, doctor: await logIn(email) },
  );
  assert.ok(pdf && (await pdfText(pdf)).includes(conclusion));
}

await check();
console.log("The image's steps and commands work as plain processes.");
