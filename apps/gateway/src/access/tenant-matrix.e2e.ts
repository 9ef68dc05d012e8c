import { followEvents, type Route, ROUTES } from '@beatbox/contracts';
import type { Api } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { z } from 'zod';
import { EXAMPLES, furnishedTenant, kindOf, type Tenant, TUS } from './tenant.fixtures';

const PLAIN_PARAMS: Record<string, string> = { role: 'reviewer', permission: 'create:patient', index: '0' };
const server = createServer((request, response) => request.resume().on('end', () => response.end()));
let ours: Tenant, theirs: Tenant, receiver: URL;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  receiver = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  [ours, theirs] = await Promise.all([furnishedTenant(receiver), furnishedTenant(receiver)]);
});
afterAll(() => void server.close().closeAllConnections());

const addressOf = ({ http }: Route) => `${http.method} ${http.path}`;
const idParamsOf = ({ http }: Route) => Object.keys(http.params?.shape ?? {}).filter((name) => !(name in PLAIN_PARAMS));

/** Where the body, or else the query, can hold an id: `roles.0.unitId`. */
function idFieldsOf({ http }: Route): string[] {
  const walk = (schema, path: string[]): string[] => [
    ...(schema.format === 'uuid' ? [path.join('.')] : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => walk(inner, [...path, name])),
    ...(schema.items ? walk(schema.items, [...path, '0']) : []),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((option) => walk(option, path)),
  ];
  const input = http.body ?? http.query ?? z.object({});
  return [...new Set(walk(z.toJSONSchema(input, { unrepresentable: 'any', metadata: z.registry() }), []))];
}

function withValue(whole: unknown, [key, ...rest]: string[], value: string): unknown {
  if (key === undefined) return value;
  if (whole instanceof FormData) return (whole.set(key, value), whole);
  const part = withValue(whole?.[key], rest, value);
  return key === '0' ? [part] : { ...(whole as object), [key]: part };
}

function idOf(owner: Tenant, route: Route, place: string): string {
  const id = owner.ids[kindOf(addressOf(route), place.replace(/\.0$/, '').replace(/.*\./, '')) ?? ''];
  if (!id) throw new Error(`tenant.fixtures.ts has no record for ${place} of ${addressOf(route)}`);
  return id;
}

/** Sends a route's example with the tenant's own ids, but for those given by parameter or by field. */
async function send(route: Route, tenant: Tenant, { params = {}, fields = {} }, as?: Api) {
  const { method, path, body: takesBody, upload } = route.http;
  const url = path.replace(/\{(\w+)\}/g, (_, name) => PLAIN_PARAMS[name] ?? params[name] ?? idOf(tenant, route, name));
  let input = await EXAMPLES[addressOf(route)]?.(tenant.ids, receiver);
  for (const [field, id] of Object.entries<string>(fields)) input = withValue(input, field.split('.'), id);
  const isBytes = Buffer.isBuffer(input);
  const [query, body] = takesBody || upload || isBytes ? [{}, input] : [input];
  const headers = { ...TUS, ...(isBytes && { 'content-type': 'application/offset+octet-stream' }) };
  const caller = as ?? { jobs: tenant.centre, scim: tenant.directory }[path.split('/')[1]] ?? tenant.staff;
  const reply = await caller.send(method, `${url}?${new URLSearchParams(query as never).toString()}`, body, headers);
  // A reply may repeat an id that it was given, and a refusal has a trace of its own.
  const given = Object.values<string>({ ...params, ...fields });
  const text = given.reduce((rest, id) => rest.replaceAll(id, 'ID'), reply.bytes.toString());
  return { status: reply.status, text: text.replace(/,"(traceId":"|diagnostics":"Trace )\w+"/, '') };
}

const closed = ROUTES.filter(
  ({ access, http }) => access !== 'public' || /^\/scim\/v2\/(Users|Groups)/.test(http.path),
);

describe("another tenant's id in a body or a query", () => {
  // The feed never ends, and has tests of its own.
  const cases = closed
    .filter((route) => route !== followEvents)
    .flatMap((route) => idFieldsOf(route).map((field) => [field, addressOf(route), route] as const));

  it.each(cases)('is answered like one that does not exist: %s of %s', async (field, _, route) => {
    const answer = await send(route, theirs, { fields: { [field]: idOf(ours, route, field) } });
    // An example that is refused for another field would show nothing.
    if (answer.status === 400) expect(JSON.parse(answer.text).errors).toMatchObject([{ field }]);
    expect(answer.status).toBeLessThan(500);
    expect(answer).toEqual(await send(route, theirs, { fields: { [field]: randomUUID() } }));
  });
});

/** What uses a record up comes after all that needs it, and a record's parts go before the record. */
function turnOf({ http: { method, path } }: Route): number {
  if (method === 'DELETE')
    return 100 + (path.includes('/logins/') ? 2 : path.includes('/access/') ? 1 : -path.split('/').length);
  const last = ['deactivate', 'revoke', 'result', 'failure', 'credentials'].findIndex((end) => path.endsWith(end));
  return method === 'PUT' ? 0 : method === 'GET' ? 1 : 3 + last;
}

describe("another tenant's id in a path", () => {
  const cases = closed
    .filter((route) => idParamsOf(route).length > 0)
    .sort((a, b) => turnOf(a) - turnOf(b))
    .map((route) => [addressOf(route), route] as const);

  it.each(cases)('is 404, like one that does not exist: %s', async (_, route) => {
    const names = idParamsOf(route);
    // All the ids are foreign, and then each alone among the caller's own.
    for (const foreign of names.length > 1 ? [names, ...names.map((name) => [name])] : [names]) {
      const taking = (id: (name: string) => string) => ({
        params: Object.fromEntries(foreign.map((name) => [name, id(name)])),
      });
      const answer = await send(
        route,
        theirs,
        taking((name) => idOf(ours, route, name)),
      );
      expect({ foreign, ...answer }).toMatchObject({ status: 404 });
      expect(answer).toEqual(
        await send(
          route,
          theirs,
          taking(() => randomUUID()),
        ),
      );
    }
    // The same request from the record's own tenant finds it, so the 404 was not for want of a good example.
    const operator = /^\/(processing-centres|billing-entities)/.test(route.http.path) ? ours.superuser : undefined;
    const { status, text } = await send(route, ours, {}, operator);
    // If the resent procedure was analysed in time, this caller has asked for its review, and so can't complete it.
    const found = status < 300 || status === 409 || status === 422 || text.includes('"only-not-requester"');
    expect(found ? 'found' : text).toBe('found');
  });
});

it('has a route for each example', () => {
  const tried = closed.filter((route) => [...idParamsOf(route), ...idFieldsOf(route)].length > 0);
  expect(tried.map(addressOf)).toEqual(expect.arrayContaining(Object.keys(EXAMPLES)));
});
