import { LOOPBACK, reservePort } from '@beatbox/platform';
import { permissionsOf, ROLE_IDS, unitIdOf } from '@beatbox/access';
import { eventually } from '@beatbox/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Batch } from '../data/questions';
import { type User, USERS } from '../data/tenants';
import { json, type Request, send } from '../measure';
import { installPeers } from './install';

const when = (expr: string): object => ({ match: { expr } });

/** A role counts where it is held, by way of a derived role. A user's overrides are their principal policy. */
function policies(): object[] {
  const definitions = ROLE_IDS.map((role) => ({
    name: `${role}-here`,
    parentRoles: [role],
    condition: when(`P.attr.units["${role}"] in R.attr.path`),
  }));
  const rules = ROLE_IDS.map((role) => ({
    actions: permissionsOf(role),
    effect: 'EFFECT_ALLOW',
    derivedRoles: [`${role}-here`],
  }));
  const principals = USERS.filter(({ overrides }) => overrides.length > 0).map(({ id, overrides }) => {
    const actions = overrides.map(({ permission, effect, unitPath }) => ({
      action: permission,
      effect: effect === 'deny' ? 'EFFECT_DENY' : 'EFFECT_ALLOW',
      condition: when(`"${unitIdOf(unitPath)}" in R.attr.path`),
    }));
    return { principalPolicy: { principal: id, version: 'default', rules: [{ resource: 'lab', actions }] } };
  });
  return [
    { derivedRoles: { name: 'held', definitions } },
    { resourcePolicy: { resource: 'lab', version: 'default', importDerivedRoles: ['held'], rules } },
    ...principals,
  ];
}

/** Cerbos keeps no users, so each request brings the roles. No user of the benchmark holds one role twice. */
function principalOf({ id, roles }: User): object {
  const units = Object.fromEntries(roles.map(({ role, unitPath }) => [role, unitIdOf(unitPath)]));
  return { id, roles: Object.keys(units), attr: { units } };
}

/** A Cerbos server on loopback, with the same matrix, no telemetry and no log of requests. */
export class Cerbos implements AsyncDisposable {
  private constructor(
    private readonly url: string,
    private readonly server: ReturnType<typeof spawn>,
  ) {}

  static async start(parent: string): Promise<Cerbos> {
    // The package's own command is a script that waits for this binary, and signed abilities no signal on.
    const binary = installPeers(parent).resolve(`@cerbos/cerbos-${process.platform}-${process.arch}`);
    const directory = join(parent, 'peers', 'policies');
    rmSync(directory, { recursive: true, force: true });
    mkdirSync(directory);
    policies().forEach((policy, index) => {
      writeFileSync(join(directory, `${index}.json`), JSON.stringify({ apiVersion: 'api.cerbos.dev/v1', ...policy }));
    });
    const [http, grpc] = [`${LOOPBACK}:${await reservePort()}`, `${LOOPBACK}:${await reservePort()}`];
    const config = {
      server: { httpListenAddr: http, grpcListenAddr: grpc, metricsEnabled: false },
      storage: { driver: 'disk', disk: { directory, watchForChanges: false } },
      compile: { cacheSize: 4096 },
      telemetry: { disabled: true },
    };
    const configFile = join(parent, 'peers', 'cerbos.json');
    writeFileSync(configFile, JSON.stringify(config));
    const server = spawn(binary, ['server', `--config=${configFile}`, '--log-level=error'], {
      env: { CERBOS_NO_TELEMETRY: '1' },
      stdio: 'inherit',
    });
    process.once('exit', () => server.kill());
    await eventually(() => send({ url: `http://${http}/_cerbos/health` }));
    return new Cerbos(`http://${http}`, server);
  }

  get pids(): number[] {
    return this.server.pid ? [this.server.pid] : [];
  }

  requestFor({ user, labs, permissions }: Batch): Request {
    const resources = labs.map((path) => ({
      resource: { kind: 'lab', id: unitIdOf(path), attr: { path } },
      actions: permissions,
    }));
    const body = JSON.stringify({ principal: principalOf(user), resources });
    return { url: `${this.url}/api/check/resources`, body };
  }

  async answers(batch: Batch): Promise<boolean[]> {
    const { results } = await json<{ results: { actions: Record<string, string> }[] }>(this.requestFor(batch));
    return results.flatMap(({ actions }) => batch.permissions.map((name) => actions[name] === 'EFFECT_ALLOW'));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.server.kill()) await once(this.server, 'exit');
  }
}
