import { isDeepStrictEqual } from 'node:util';
import { type Schema, SchemaComparer } from './schemas';

type Content = Record<string, { schema?: Schema }>;

interface Parameter {
  name: string;
  in: string;
  required?: boolean;
  schema: Schema;
}

interface Operation {
  operationId: string;
  /** Any one of them opens the route. */
  'x-permission': string | string[];
  security: object[];
  parameters: Parameter[];
  requestBody?: { required?: boolean; content: Content };
  responses: Record<string, { content?: Content }>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; securitySchemes: Record<string, object> };
}

/** What the later document removes or tightens. */
export function openApiBreaks(earlier: OpenApi, later: OpenApi): string[] {
  const requests = new SchemaComparer(earlier, later, 'request');
  const replies = new SchemaComparer(earlier, later, 'reply');
  const found: string[] = [];
  for (const [path, operations] of Object.entries(earlier.paths))
    for (const [method, was] of Object.entries(operations)) {
      const [at, now] = [`${method.toUpperCase()} ${path}`, later.paths[path]?.[method]];
      if (!now) found.push(`${at}: removed`);
      else
        found.push(
          ...ofAccess(was, now, at),
          ...ofRequest(was, now, at, requests),
          ...ofReplies(was, now, at, replies),
        );
    }
  // A generated client names its types after these.
  for (const name of Object.keys(earlier.components.schemas))
    if (!later.components.schemas[name]) found.push(`The schema ${name}: removed`);
  for (const [name, scheme] of Object.entries(earlier.components.securitySchemes))
    if (!isDeepStrictEqual(undescribed(scheme), undescribed(later.components.securitySchemes[name])))
      found.push(`The security scheme ${name}: changed`);
  return found;
}

const undescribed = (node?: object): object => ({ ...node, description: undefined });

/** Whether each way to authenticate is still offered. An empty list asks for none. */
export function keepsSecurity(was: object[] = [], now: object[] = []): boolean {
  const ways = was.length > 0 ? was : [{}];
  return (
    now.length === 0 || ways.every((way) => now.some((kept) => isDeepStrictEqual(undescribed(way), undescribed(kept))))
  );
}

function* ofAccess(was: Operation, now: Operation, at: string): Generator<string> {
  if (was.operationId !== now.operationId) yield `${at}: the operation id changed`;
  if (!keepsSecurity(was.security, now.security)) yield `${at}: the security changed`;
  const opening = [now['x-permission']].flat();
  for (const permission of [was['x-permission']].flat()) {
    const enough = permission === 'public' ? ['public'] : [permission, 'signed-in', 'public'];
    if (!enough.some((one) => opening.includes(one))) yield `${at}: ${permission} no longer opens it`;
  }
}

function* ofRequest(was: Operation, now: Operation, at: string, schemas: SchemaComparer): Generator<string> {
  const byName = ({ parameters }: Operation): Map<string, Parameter> =>
    new Map(parameters.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter]));
  const [before, after] = [byName(was), byName(now)];
  for (const [name, { schema }] of before) {
    const kept = after.get(name);
    if (!kept) yield `${at} ${name}: removed`;
    else yield* schemas.breaks(schema, kept.schema, `${at} ${name}`);
  }
  for (const [name, { required }] of after)
    if (required && !before.get(name)?.required) yield `${at} ${name}: now required`;
  if (now.requestBody?.required && !was.requestBody?.required) yield `${at} body: now required`;
  yield* ofContent(was.requestBody?.content, now.requestBody?.content, `${at} body`, schemas);
}

function* ofReplies(was: Operation, now: Operation, at: string, schemas: SchemaComparer): Generator<string> {
  for (const [status, { content }] of Object.entries(was.responses)) {
    if (!now.responses[status]) yield `${at} ${status}: removed`;
    else yield* ofContent(content, now.responses[status].content, `${at} ${status}`, schemas);
  }
  for (const status of Object.keys(now.responses))
    if (/^[23]/.test(status) && !was.responses[status]) yield `${at} ${status}: a new status for success`;
}

function* ofContent(was: Content = {}, now: Content = {}, at: string, schemas: SchemaComparer): Generator<string> {
  for (const [type, { schema = {} }] of Object.entries(was)) {
    if (!now[type]) yield `${at}: no longer ${type}`;
    else yield* schemas.breaks(schema, now[type].schema ?? {}, at);
  }
}
