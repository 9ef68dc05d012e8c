import { PERMISSION_NAMES } from '@beatbox/access';
import { ENDPOINTS, ROUTES } from '@beatbox/contracts';
import { Api, Clinic, TestStack } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';

const stack = TestStack.shared;
const somewhere = ({ http }) => http.path.replace(/\{\w+\}/g, randomUUID());

describe('every endpoint', () => {
  it('declares who may call it', () => {
    const known = ['public', 'signed-in', 'internal', ...PERMISSION_NAMES];
    const undeclared = ENDPOINTS.filter(
      ({ access }) => [access].flat().length === 0 || [access].flat().some((name) => !known.includes(name)),
    );
    expect(ENDPOINTS.length).toBeGreaterThan(ROUTES.length);
    expect(undeclared).toEqual([]);
  });

  it('has a name and an address of its own', () => {
    expect(new Set(ENDPOINTS.map(({ name }) => name)).size).toBe(ENDPOINTS.length);
    expect(new Set(ROUTES.map(({ http }) => http.method + http.path)).size).toBe(ROUTES.length);
  });

  it('has a handler, which refuses a request on the bus that carries no signed ability', async () => {
    const bus = await stack.bus();
    const guarded = ENDPOINTS.filter(
      ({ service, access }) => service !== 'gateway' && access !== 'public' && access !== 'internal',
    );
    const statuses = {};
    for (const endpoint of guarded)
      statuses[endpoint.name] = await bus.ask({ ...endpoint, callers: ['cli'] }, {}).catch(({ status }) => status);
    await bus.close();
    expect(statuses).toEqual(Object.fromEntries(guarded.map(({ name }) => [name, 401])));
  });

  it('is closed to a caller with no token, unless it is about logging in or describes the API', async () => {
    const open = [];
    for (const route of ROUTES) {
      if ((await stack.anonymous.send(route.http.method, somewhere(route))).status !== 401)
        open.push(`${route.http.method} ${route.http.path}`);
    }
    expect(open).toContain('POST /auth/login');
    expect(
      open.filter(
        (address) => !/^(\w+ \/auth\/|OPTIONS |GET \/fhir\/(metadata|StructureDefinition\/\{id\})$)/.test(address),
      ),
    ).toEqual([]);
  });

  it('is in the OpenAPI document with its permission, and every reference there resolves', async () => {
    const text = await (await fetch(`${stack.url}/openapi.json`)).text();
    const { paths, components } = JSON.parse(text);
    for (const { http, access } of ROUTES)
      expect(paths[`/v1${http.path}`][http.method.toLowerCase()]['x-permission']).toEqual(access);
    const referred = new Set([...text.matchAll(/"\$ref":"([^"]+)"/g)].map(([, target]) => target));
    expect([...referred].sort()).toEqual(
      Object.keys(components.schemas)
        .map((name) => `#/components/schemas/${name}`)
        .sort(),
    );
  });
});

describe('an access token', () => {
  it('is refused once any part of it is altered', async () => {
    const clinic = await Clinic.create();
    const [header, claims, signature] = (await clinic.as('viewer')).token.split('.');
    const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
    const forged = [
      `${header}.${clinic.superuser.token.split('.')[1]}.${signature}`,
      `${encoded({ alg: 'none', typ: 'at+jwt' })}.${claims}.`,
      `${encoded({ alg: 'EdDSA', typ: 'at+jwt', kid: 'unknown' })}.${claims}.${signature}`,
      'nonsense',
    ];
    for (const token of forged) expect((await new Api(stack.url, token).send('GET', '/me')).status).toBe(401);
  });
});

describe('the API docs', () => {
  it('are served with all that they load', async () => {
    const page = await (await fetch(`${stack.url}/docs`)).text();
    const links = [...page.matchAll(/(?:src|href)="(\/[^"]+)"/g)].map(([, link]) => link);
    expect(await Promise.all(links.map(async (link) => (await fetch(stack.url + link)).status))).toEqual([
      200, 200, 200,
    ]);
  });
});
