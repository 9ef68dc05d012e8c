import { SERVICES } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { validate } from 'dockerfile-utils';
import { spawnSync } from 'node:child_process';
import { existsSync, globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse, parseAllDocuments, stringify } from 'yaml';

const read = (file) => readFileSync(file, 'utf8');
const PROCESSES = ['gateway', ...SERVICES];

/** Runs a command on a file that holds `text`. */
function runOn(text, command, ...args) {
  const folder = mkdtempSync(join(tmpdir(), 'beatbox-deploy-'));
  writeFileSync(join(folder, 'docker-compose.yml'), text);
  const result = spawnSync(command, [...args, join(folder, 'docker-compose.yml')], { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  return result;
}

describe('the Dockerfile', () => {
  it('is well formed, and does not run as root', () => {
    expect(validate(read('deploy/Dockerfile'))).toEqual([]);
    expect(read('deploy/Dockerfile')).toMatch(/^USER [1-9]/m);
  });
});

describe('docker-compose.yml', () => {
  const text = read('docker-compose.yml');
  const { services } = parse(text, { merge: true });
  const schemaFaults = (compose) =>
    JSON.parse(runOn(compose, 'node_modules/.bin/dclint', '--formatter', 'json').stdout)
      .flatMap(({ messages }) => messages)
      .filter(({ rule }) => /^invalid-/.test(rule));

  it("meets the Compose specification's schema", () => {
    expect(schemaFaults(text)).toEqual([]);
    expect(schemaFaults(text.replace('shm_size', 'shm_sise'))).not.toEqual([]);
  });

  it("keeps every process's files in one volume, through the store that syncs each write", () => {
    for (const { environment, volumes } of PROCESSES.map((name) => services[name])) {
      expect(volumes).toEqual([`files:${environment.BEATBOX_FILES}`]);
      expect(Object.keys(environment).join()).not.toContain('S3_');
    }
  });

  it('runs each process with its own secrets, and mounts only files that exist', () => {
    for (const name of PROCESSES) expect(services[name].env_file).toContain(`deploy/secrets/${name}.env`);
    const mounted = Object.values(services).flatMap(({ volumes = [] }) =>
      volumes.map((volume) => volume.split(':')[0]),
    );
    expect(mounted.filter((path) => /^\.\/deploy\/(?!secrets)/.test(path) && !existsSync(path))).toEqual([]);
  });
});

describe('the Kubernetes manifests', () => {
  const objects = parse(read('deploy/kubernetes/kustomization.yaml')).resources.flatMap((file) =>
    parseAllDocuments(read(`deploy/kubernetes/${file}`), { version: '1.1' }).map((document) => document.toJS()),
  );

  it("meet the API's schemas", async () => {
    for (const object of objects) {
      const { [object.kind]: Model } = await import(`kubernetes-models/${object.apiVersion}/${object.kind}`);
      new Model(object).validate();
      expect(() => new Model({ ...object, metadata: { name: 5 } }).validate()).toThrow();
    }
  });

  it('run and scale each process', () => {
    for (const kind of ['Deployment', 'HorizontalPodAutoscaler']) {
      const names = objects.filter((object) => object.kind === kind).map(({ metadata }) => metadata.name);
      expect(names).toEqual(PROCESSES.map((name) => `beatbox-${name}`));
    }
  });
});

describe('the dashboard and the alert rules', () => {
  const queries = JSON.parse(read('deploy/telemetry/dashboard.json')).panels.map(({ targets }) => targets[0].expr);
  const { rules } = parse(read('deploy/telemetry/alerts.yaml')).groups[0];
  const metricsIn = (text) =>
    new Set(text.match(/beatbox_\w+/g).map((name) => name.replace(/_(count|bucket|total)$/, '')));
  const recorded = globSync('{apps,libs}/*/src/**/*.ts')
    .map(read)
    .filter((source) => /\b(gauges|counter|timer)[(<]/.test(source))
    .flatMap((source) => source.match(/(?<=')beatbox\.[a-z.]+(?=')/g) ?? [])
    .map((name) => name.replaceAll('.', '_'));

  it('show every metric that the code records, name no other, and are documented', () => {
    expect(metricsIn(queries.join())).toEqual(new Set(recorded));
    expect(metricsIn(read('docs/operators/telemetry.md'))).toEqual(new Set(recorded));
    expect(recorded).toEqual(expect.arrayContaining([...metricsIn(stringify(rules))]));
    for (const { alert } of rules) expect(read('docs/operators/operations.md')).toContain(`\`${alert}\``);
  });

  (spawnSync('promtool', ['--version']).error ? it.skip : it)('satisfy promtool (where it is installed)', () => {
    const passed = { status: 0, stderr: '' };
    const promtool = (...args) => spawnSync('promtool', args, { cwd: 'deploy/telemetry', encoding: 'utf8' });
    expect(promtool('check', 'config', 'prometheus.yaml')).toMatchObject(passed);
    expect(promtool('test', 'rules', 'alerts.test.yaml')).toMatchObject(passed);
    const asRules = {
      groups: [{ name: 'panels', rules: queries.map((expr, at) => ({ record: `panel${at}`, expr })) }],
    };
    expect(runOn(stringify(asRules), 'promtool', 'check', 'rules')).toMatchObject(passed);
  });
});
