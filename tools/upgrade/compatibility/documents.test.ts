import { asyncApiDocument, openApiDocument } from '@beatbox/contracts';
import { expect, test } from '@jest/globals';
import { asyncApiBreaks } from './asyncapi';
import { openApiBreaks } from './openapi';

type Seed = [path: string, value: unknown, finding: string];

/** A copy of a document with one value set or, if it is undefined, removed. The path's keys are separated by spaces. */
function seeded(json: string, path: string, value: unknown) {
  const document = JSON.parse(json);
  const keys = path.split(' ');
  const last = keys.pop()!;
  const parent = keys.reduce((node, key) => node[key], document);
  if (value !== undefined) parent[last] = value;
  else if (Array.isArray(parent)) parent.splice(Number(last), 1);
  else Reflect.deleteProperty(parent, last);
  return document;
}

const whole = JSON.parse(JSON.stringify(openApiDocument()));
const paths = Object.fromEntries(['/v1/patients', '/v1/auth/login'].map((path) => [path, whole.paths[path]]));
const [openApi, asyncApi] = [{ ...whole, paths }, asyncApiDocument()].map((document) => JSON.stringify(document));
const [CREATE, LIST] = ['paths /v1/patients post', 'paths /v1/patients get'];
const BODY = `${CREATE} requestBody content application/json schema`;
const EVENT = 'components schemas PublicEvent properties data';

// prettier-ignore
test.each<Seed>([
  ['paths /v1/patients', undefined, 'GET /v1/patients: removed'],
  [CREATE, undefined, 'POST /v1/patients: removed'],
  [`${CREATE} operationId`, 'other', 'POST /v1/patients: the operation id changed'],
  [`${CREATE} x-permission`, 'edit:patient', 'POST /v1/patients: create:patient no longer opens it'],
  [`${CREATE} security`, [{ key: [] }], 'POST /v1/patients: the security changed'],
  ['paths /v1/auth/login post security', [{ bearer: [] }], 'POST /v1/auth/login: the security changed'],
  [`${CREATE} parameters`, [], 'POST /v1/patients header Idempotency-Key: removed'],
  [`${LIST} parameters 0 required`, true, 'GET /v1/patients query limit: now required'],
  [`${LIST} parameters 0 schema maximum`, 100, 'GET /v1/patients query limit: maximum is now 100'],
  [`${LIST} requestBody`, { required: true, content: {} }, 'GET /v1/patients body: now required'],
  [`${CREATE} requestBody content`, {}, 'POST /v1/patients body: no longer application/json'],
  [`${BODY} required`, ['phone'], 'POST /v1/patients body.phone: now required'],
  [`${BODY} properties mrn maxLength`, 10, 'POST /v1/patients body.mrn: maxLength is now 10'],
  [`${CREATE} responses 201`, undefined, 'POST /v1/patients 201: removed'],
  [`${CREATE} responses 202`, {}, 'POST /v1/patients 202: a new status for success'],
  ['components schemas Patient properties phone', undefined, 'GET /v1/patients 200.items[].phone: removed'],
  ['components schemas Problem required', [], 'GET /v1/patients default.code: now optional'],
  ['components securitySchemes bearer scheme', 'basic', 'The security scheme bearer: changed'],
])('a break at "%s" of the OpenAPI document is found', (path, value, finding) => {
  expect(openApiBreaks(JSON.parse(openApi), seeded(openApi, path, value))).toContain(finding);
});

test('a renamed schema is found', () => {
  const renamed = openApi.replaceAll('schemas/Patient"', 'schemas/Person"').replace('"Patient":{', '"Person":{');
  expect(openApiBreaks(JSON.parse(openApi), JSON.parse(renamed))).toEqual(['The schema Patient: removed']);
});

test.each<[string, unknown]>([
  ['paths /v1/new', { get: {} }],
  [`${CREATE} x-permission`, ['create:patient', 'edit:patient']],
  [`${CREATE} parameters 1`, { name: 'new', in: 'query', schema: {} }],
  [`${BODY} properties nickname`, { type: 'string' }],
  ['components schemas Patient properties nickname', { type: 'string' }],
])('an addition at "%s" of the OpenAPI document passes', (path, value) => {
  expect(openApiBreaks(JSON.parse(openApi), seeded(openApi, path, value))).toEqual([]);
});

// prettier-ignore
test.each<Seed>([
  ['channels webhook', undefined, 'channel webhook: removed'],
  ['channels stream address', 'other', 'channel stream: the address changed'],
  ['channels stream servers', [], 'channel stream: no longer on #/servers/nats'],
  ['channels stream parameters event enum 0', undefined, 'channel stream parameter event: the value "enrolled" is gone'],
  ['channels stream parameters namespace default', 'other', 'channel stream parameter namespace: the default changed'],
  ['channels feed messages', {}, 'channel feed message procedureEvent: removed'],
  ['operations feed action', 'receive', 'operation feed: changed'],
  ['servers nats protocol', 'mqtt', 'server nats: the protocol changed'],
  ['servers nats security', [{ type: 'X509' }], 'server nats: the security changed'],
  ['defaultContentType', 'text/xml', 'channel feed message procedureEvent: the content type changed'],
  [`${EVENT} properties labId`, undefined, 'channel feed message procedureEvent payload.data.labId: removed'],
  [`${EVENT} required`, [], 'channel feed message procedureEvent payload.data.labId: now optional'],
  ['components messages signedProcedureEvent headers properties webhook-id', undefined, 'channel webhook message signedProcedureEvent headers.webhook-id: removed'],
])('a break at "%s" of the AsyncAPI document is found', (path, value, finding) => {
  expect(asyncApiBreaks(JSON.parse(asyncApi), seeded(asyncApi, path, value))).toContain(finding);
});

test('an event may gain a field', () => {
  expect(asyncApiBreaks(JSON.parse(asyncApi), seeded(asyncApi, `${EVENT} properties new`, {}))).toEqual([]);
});
