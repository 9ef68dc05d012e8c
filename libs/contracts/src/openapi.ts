import { z } from 'zod';
import { ROUTES } from './catalogue';
import {
  FHIR_JSON,
  fhirResource,
  isFhirUrl,
  isScimUrl,
  paging,
  permissionsFor,
  ProblemDetails,
  type Route,
  SCIM_JSON,
  ScimError,
} from './core';

type Json = Record<string, unknown>;
type Direction = 'input' | 'output';

/** Turns zod schemas into JSON Schema, and collects the named ones as components. */
export class Schemas {
  readonly components: Json = {};

  of(schema: z.ZodType, io: Direction): Json {
    const text = JSON.stringify(
      z.toJSONSchema(z.object({ it: schema.nonoptional() }), { io, unrepresentable: 'any', override }),
    );
    // A schema with defaults reads differently in a request, so there its component has a name of its own.
    const nameOf = (id: string): string => (io === 'input' ? `${id}Input` : id);
    const linked = text.replace(/"#\/\$defs\/(\w+)"/g, (_, id: string) => `"#/components/schemas/${nameOf(id)}"`);
    const { properties, $defs = {} } = JSON.parse(linked) as { properties: { it: Json }; $defs?: Json };
    for (const [id, definition] of Object.entries($defs)) this.components[nameOf(id)] = definition;
    return properties.it;
  }
}

/** Leaves out what tells a reader nothing, and lets a reply gain fields. */
function override({ jsonSchema, zodSchema }: { jsonSchema: Json; zodSchema: unknown }): void {
  delete jsonSchema['id'];
  if (jsonSchema['format']) delete jsonSchema['pattern'];
  if (jsonSchema['maximum'] === Number.MAX_SAFE_INTEGER) delete jsonSchema['maximum'];
  if (jsonSchema['minimum'] === Number.MIN_SAFE_INTEGER) delete jsonSchema['minimum'];
  if (jsonSchema['type'] === 'array') delete jsonSchema['readOnly'];
  if (zodSchema instanceof z.ZodObject && !zodSchema.def.catchall) delete jsonSchema['additionalProperties'];
}

const OAuthError = z.object({ error: z.string(), error_description: z.string() });
const BINARY = { type: 'string', format: 'binary' };

function parameters({ http, access, effect }: Route, schemas: Schemas): Json[] {
  const from = (place: string, object?: z.ZodObject): Json[] =>
    Object.entries<z.ZodType>(object?.shape ?? {})
      .filter(([name]) => !(http.csv && name in paging))
      .map(([name, schema]) => ({
        name,
        in: place,
        required: !schema.safeParse(undefined).success,
        schema: schemas.of(schema, 'output'),
      }));
  const retriable = http.method === 'POST' && effect === 'change' && access !== 'public';
  const key = { name: 'Idempotency-Key', in: 'header', schema: { type: 'string', maxLength: 200 } };
  return [...from('path', http.params), ...from('query', http.query), ...(retriable ? [key] : [])];
}

const isScim = ({ path }: Route['http']): boolean => isScimUrl(`/v1${path}`);
const jsonOf = (http: Route['http']): string => (isScim(http) ? SCIM_JSON : 'application/json');

function requestBody({ http }: Route, schemas: Schemas): Json | undefined {
  const { body, upload, oauth } = http;
  const schema = body && schemas.of(body, 'input');
  const type = oauth ? 'application/x-www-form-urlencoded' : jsonOf(http);
  if (!upload) return schema && { required: !body.safeParse({}).success, content: { [type]: { schema } } };
  const file = {
    type: 'array',
    items: BINARY,
    maxItems: upload.maxFiles,
    description: `Up to ${upload.maxBytes} bytes in all`,
  };
  const form = {
    type: 'object',
    properties: { file, ...(schema?.['properties'] as Json | undefined) },
    required: ['file', ...((schema?.['required'] as string[] | undefined) ?? [])],
  };
  return { required: true, content: { 'multipart/form-data': { schema: form } } };
}

function success({ http, reply }: Route, schemas: Schemas): Json {
  const types = http.csv ? ['text/csv'] : http.produces;
  if (types)
    return { description: 'Success', content: Object.fromEntries(types.map((type) => [type, { schema: BINARY }])) };
  if (reply instanceof z.ZodVoid) return { description: 'Success' };
  const type = isFhirUrl(`/v1${http.path}`) ? FHIR_JSON : jsonOf(http);
  return { description: 'Success', content: { [type]: { schema: schemas.of(reply, 'output') } } };
}

function failure({ http }: Route): [type: string, body: z.ZodType] {
  if (isFhirUrl(`/v1${http.path}`)) return [FHIR_JSON, fhirResource('OperationOutcome')];
  if (isScim(http)) return [SCIM_JSON, ScimError];
  return http.oauth ? ['application/json', OAuthError] : ['application/problem+json', ProblemDetails];
}

function accessNote(route: Route): string {
  if (isScim(route.http)) return "Needs a directory's token.";
  if (route.access === 'public') return 'Needs no login.';
  const names = permissionsFor(route).map((name) => `\`${name}\``);
  return names.length === 0 ? 'Needs a login, and no permission.' : `Needs ${names.join(' or ')}.`;
}

function operation(route: Route, schemas: Schemas): Json {
  const { http } = route;
  const [type, body] = failure(route);
  const problem = { [type]: { schema: schemas.of(body, 'output') } };
  return {
    operationId: route.name,
    tags: [http.path.split('/')[1].replace(/\.csv$/, '')],
    summary: http.summary,
    description: [http.description, accessNote(route)].filter(Boolean).join('\n\n'),
    'x-permission': route.access,
    security: route.access === 'public' && !isScim(http) ? [] : [{ bearer: [] }],
    parameters: parameters(route, schemas),
    requestBody: requestBody(route, schemas),
    responses: { [http.status]: success(route, schemas), default: { description: 'A problem', content: problem } },
  };
}

export function openApiDocument(): Json {
  const schemas = new Schemas();
  const paths: Record<string, Json> = {};
  for (const route of ROUTES.toSorted((a, b) => (a.http.path + a.name < b.http.path + b.name ? -1 : 1))) {
    (paths[`/v1${route.http.path}`] ??= {})[route.http.method.toLowerCase()] = operation(route, schemas);
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'BeatBox API',
      version: '1',
      description:
        'Cardiac diagnostics: Holter, resting ECG and ambulatory blood pressure, from enrolment to a signed report.',
    },
    paths,
    components: { schemas: schemas.components, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  };
}
