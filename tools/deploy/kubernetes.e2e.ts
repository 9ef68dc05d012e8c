import { SERVICES } from '@beatbox/contracts';
import { logIn, TestStack, unique } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { KubernetesApi } from './kubernetes-api';

const [steps] = /^## Kubernetes$[^]*?^## /m.exec(readFileSync('docs/operators/deployment.md', 'utf8'));
const blocks = (language: string) =>
  [...steps.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, text]) =>
    text.replace(/^ {3}/gm, ''),
  );
const hasKubectl = spawnSync('sh', ['-c', 'command -v kubectl']).status === 0;

(hasKubectl ? describe : describe.skip)("the manual's Kubernetes steps (where kubectl is installed)", () => {
  const stack = TestStack.shared;
  const api = new KubernetesApi();
  const [storeSecrets, start] = blocks('sh');
  const [documented] = blocks('ini');
  const email = `${unique('root')}@clinic.test`;
  let checkout: string, output: string;

  function write(path: string, text: string): void {
    mkdirSync(dirname(join(checkout, path)), { recursive: true });
    writeFileSync(join(checkout, path), text, { mode: 0o700 });
  }

  async function run(commands: string): Promise<string> {
    const env = {
      PATH: `${checkout}/bin:${process.env['PATH']}`,
      HOME: checkout,
      KUBECONFIG: join(checkout, 'kubeconfig'),
      AWS_EC2_METADATA_DISABLED: 'true',
      BEATBOX_NAMESPACE: stack.environment['BEATBOX_NAMESPACE'],
    };
    return (await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', commands], { cwd: checkout, env })).stdout;
  }

  const secret = (name: string) =>
    Object.fromEntries(
      Object.entries(api.objects.get(`/api/v1/namespaces/beatbox/secrets/${name}`).data).map(([key, value]) => [
        key,
        Buffer.from(value, 'base64').toString(),
      ]),
    );

  beforeAll(async () => {
    checkout = mkdtempSync(join(tmpdir(), 'beatbox-kubernetes-'));
    cpSync('deploy/kubernetes', join(checkout, 'deploy/kubernetes'), { recursive: true });
    write('kubeconfig', await api.start());
    write('bin/npx', `#!/bin/sh\nshift\nexec "${process.execPath}" "${resolve('dist/cli.js')}" "$@"\n`);
    // The last step needs a BeatBox that runs. Postgres is never asked, so its URL stays as documented.
    const natsUrl = new URL(stack.environment['NATS_URL']);
    if (!natsUrl.username) Object.assign(natsUrl, { username: 'any', password: 'any' });
    write('deploy/secrets/cluster/admin.env', documented.replace(/(?<=^NATS_URL=).*/m, natsUrl.href));
    write('deploy/secrets/cluster/shared.env', 'SMTP_URL=smtps://mail.example.org\n');
    write('deploy/secrets/cluster/tls/ca.pem', 'An authority');
    await run(storeSecrets);
    output = await run(start.replace('you@example.org', email));
  });
  afterAll(() => {
    api.stop();
    rmSync(checkout, { recursive: true });
  });

  it('give the migration and every service the whole TLS URL', () => {
    const [url] = /(?<=^DATABASE_URL=).*&.*/m.exec(documented);
    expect(secret('beatbox-admin').DATABASE_URL).toBe(url);
    for (const service of SERVICES) {
      const { search, password } = new URL(secret(`beatbox-${service}`).DATABASE_URL);
      expect([search, password]).toEqual([new URL(url).search, expect.stringMatching(/^[0-9a-f]{64}$/)]);
    }
    expect(secret('beatbox-tls')).toEqual({ 'ca.pem': 'An authority' });
  });

  it('create every Secret and ConfigMap that a pod reads', () => {
    const pods = [...api.objects.values()].flatMap(({ spec }) => spec?.template?.spec ?? []);
    expect(pods).toHaveLength(SERVICES.length + 2);
    const read = pods
      .flatMap(({ containers }) => containers[0].envFrom)
      .map(({ secretRef, configMapRef }) =>
        secretRef ? `secrets/${secretRef.name}` : `configmaps/${configMapRef.name}`,
      );
    expect(read.filter((path) => !api.objects.has(`/api/v1/namespaces/beatbox/${path}`))).toEqual([]);
  });

  it('end with a Superuser who can log in', async () => {
    const [password] = /(?<=only this once: )\S+/.exec(output);
    expect((await logIn(stack, email, password)).email).toBe(email);
  });
});
