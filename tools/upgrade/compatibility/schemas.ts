import { isDeepStrictEqual } from 'node:util';

export interface Schema {
  [keyword: string]: unknown;
  $ref?: string;
  type?: string | string[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  enum?: unknown[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  propertyNames?: Schema;
  additionalProperties?: Schema | boolean;
}

/** Whether a program sends the value, or reads it. */
export type Direction = 'request' | 'reply';

const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
const STRUCTURE = ['type', 'enum', 'const', 'properties', 'required', 'items', 'propertyNames', 'additionalProperties'];
const ANNOTATIONS = ['title', 'description', 'examples', 'deprecated', 'default'];
const UNDERSTOOD = new Set([...LOWER_LIMITS, ...UPPER_LIMITS, ...STRUCTURE, ...ANNOTATIONS]);

const valuesOf = (schema: Schema): unknown[] | undefined => ('const' in schema ? [schema['const']] : schema.enum);

/** Whether every value of the one type is also of the other. */
const fits = ({ type }: Schema, into: Schema): boolean =>
  !into.type || type === into.type || (type === 'integer' && into.type === 'number');

export function resolve<Node extends { $ref?: string }>(document: object, node: Node): Node {
  const { $ref, ...own } = node;
  if (!$ref) return node;
  const keys = $ref.split('/').slice(1);
  const target = keys.reduce<unknown>(
    (parent, key) => (parent as Record<string, unknown> | undefined)?.[key],
    document,
  );
  if (!target) throw new Error(`${$ref} points at nothing`);
  return { ...resolve(document, target as Node), ...own };
}

/** Compares JSON Schemas of two documents. Each method yields what would break a program written for the earlier. */
export class SchemaComparer {
  /** The pairs of references that are being compared, so that a schema may contain itself. */
  private readonly entered = new Set<string>();

  constructor(
    private readonly earlier: object,
    private readonly later: object,
    private readonly direction: Direction,
  ) {}

  *breaks(was: Schema, now: Schema, at: string): Generator<string> {
    const pair = was.$ref && now.$ref && `${was.$ref} ${now.$ref}`;
    if (pair && this.entered.has(pair)) return;
    if (pair) this.entered.add(pair);
    const [before, after] = [resolve(this.earlier, was), resolve(this.later, now)];
    if (this.direction === 'request' && 'default' in before && !isDeepStrictEqual(before['default'], after['default']))
      yield `${at}: the default changed`;
    yield* this.ofAlternatives(alternativesOf(this.earlier, before), alternativesOf(this.later, after), at);
    if (pair) this.entered.delete(pair);
  }

  private *ofAlternatives(was: Schema[], now: Schema[], at: string): Generator<string> {
    const isRequest = this.direction === 'request';
    const faultsOf = (old: Schema, current: Schema): string[] | undefined =>
      (isRequest ? fits(old, current) : fits(current, old)) && !this.areOtherKinds(old, current, was, now)
        ? [...this.ofOneType(old, current, at)]
        : undefined;
    const fewest = (tries: (string[] | undefined)[]): string[] | undefined =>
      tries.filter((faults) => faults !== undefined).sort((a, b) => a.length - b.length)[0];

    const found: string[] = [];
    for (const old of was) {
      if (!isRequest && old.type === 'null') continue;
      found.push(
        ...(fewest(now.map((current) => faultsOf(old, current))) ?? [`${at}: can no longer be ${nameOf(old)}`]),
      );
    }
    for (const current of isRequest ? [] : now) {
      // A new member of a tagged union is a new value of its tag.
      const objects = was.filter(({ type }) => type === 'object');
      if (objects.length > 0 && objects.every((old) => this.areOtherKinds(old, current, was, now))) continue;
      found.push(...(fewest(was.map((old) => faultsOf(old, current))) ?? [`${at}: may now be ${nameOf(current)}`]));
    }
    yield* new Set(found);
  }

  /** Whether a tag tells these two members of a union apart. */
  private areOtherKinds(old: Schema, current: Schema, was: Schema[], now: Schema[]): boolean {
    if (was.length === 1 && now.length === 1) return false;
    return Object.entries(old.properties ?? {}).some(([name, field]) => {
      const other = current.properties?.[name];
      return 'const' in field && other !== undefined && 'const' in other && other['const'] !== field['const'];
    });
  }

  private *ofOneType(was: Schema, now: Schema, at: string): Generator<string> {
    const [oldValues, values] = [valuesOf(was), valuesOf(now)];
    for (const value of oldValues ?? [])
      if (values && !values.includes(value)) yield `${at}: the value ${JSON.stringify(value)} is gone`;
    if (this.direction === 'request') {
      if (values && !oldValues) yield `${at}: only listed values are accepted now`;
      yield* narrowerLimits(was, now, at);
    } else if (was['format'] && was['format'] !== now['format']) yield `${at}: the format changed`;

    yield* this.ofFields(was, now, at);
    if (was.items ?? now.items) yield* this.breaks(was.items ?? {}, now.items ?? {}, `${at}[]`);
    if (was.propertyNames ?? now.propertyNames) {
      const anyName = { type: 'string' };
      yield* this.breaks(was.propertyNames ?? anyName, now.propertyNames ?? anyName, `${at} (keys)`);
    }
  }

  private *ofFields(was: Schema, now: Schema, at: string): Generator<string> {
    for (const [name, field] of Object.entries(was.properties ?? {})) {
      const kept = now.properties?.[name];
      if (!kept) yield `${at}.${name}: removed`;
      else yield* this.breaks(field, kept, `${at}.${name}`);
    }
    const [before, after] = [new Set(was.required), new Set(now.required)];
    const [oldRest, rest] = [was.additionalProperties ?? true, now.additionalProperties ?? true];
    if (this.direction === 'request') {
      for (const name of after.difference(before)) yield `${at}.${name}: now required`;
      if (oldRest && !rest) yield `${at}: other fields are refused now`;
    } else {
      for (const name of before.difference(after)) if (now.properties?.[name]) yield `${at}.${name}: now optional`;
      if (typeof oldRest === 'object' && !rest) yield `${at}.*: removed`;
    }
    if (oldRest && rest && (oldRest !== true || rest !== true))
      yield* this.breaks(oldRest === true ? {} : oldRest, rest === true ? {} : rest, `${at}.*`);
  }
}

/** A schema as a list of schemas that have one type each. */
function alternativesOf(document: object, schema: Schema): Schema[] {
  const { anyOf, oneOf, ...shared } = resolve(document, schema);
  const members = anyOf ?? oneOf;
  if (members)
    return members.flatMap((member) => alternativesOf(document, { ...shared, ...resolve(document, member) }));
  return Array.isArray(shared.type)
    ? shared.type.map((type) => (type === 'null' ? { type } : { ...shared, type }))
    : [shared];
}

function nameOf({ type = 'anything', properties = {} }: Schema): string {
  const tag = Object.values(properties).find((field) => 'const' in field);
  return tag ? JSON.stringify(tag['const']) : String(type);
}

/** Any other keyword, such as a pattern or a format, is taken to narrow if it is new or has changed. */
function* narrowerLimits(was: Schema, now: Schema, at: string): Generator<string> {
  for (const [keyword, limit] of Object.entries(now)) {
    const narrows = LOWER_LIMITS.includes(keyword)
      ? Number(limit) > Number(was[keyword] ?? (/imum$/.test(keyword) ? -Infinity : 0))
      : UPPER_LIMITS.includes(keyword)
        ? Number(limit) < Number(was[keyword] ?? Infinity)
        : !UNDERSTOOD.has(keyword) && !keyword.startsWith('x-') && !isDeepStrictEqual(limit, was[keyword]);
    if (narrows) yield `${at}: ${keyword} is now ${JSON.stringify(limit)}`;
  }
}
