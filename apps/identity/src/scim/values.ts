import { invalid } from '@beatbox/platform';
import { type Attribute, partOf } from './schemas';

export type Resource = Record<string, unknown>;

const MAX_TEXT = 256;

export function isResource(value: unknown): value is Resource {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * A value as its attribute has it: names in their own letter case, Entra's "False" as false, and nothing that is
 * empty, read-only or not kept.
 */
export function conform(attribute: Attribute, value: unknown): unknown {
  if (value === null || value === undefined || value === '') return undefined;
  const { name, type, multiValued } = attribute;
  if (multiValued) {
    const items = [value].flat().flatMap((item) => conform({ ...attribute, multiValued: false }, item) ?? []);
    return items.length > 0 ? items : undefined;
  }
  if (type === 'complex') return conformParts(attribute, value);
  if (type === 'boolean') {
    const word = typeof value === 'string' ? value.toLowerCase() : value;
    if (word === true || word === 'true') return true;
    if (word === false || word === 'false') return false;
    throw invalid(name, 'Expected true or false');
  }
  if (typeof value !== 'string' && typeof value !== 'number') throw invalid(name, 'Expected text');
  if (String(value).length > MAX_TEXT) throw invalid(name, `Must be at most ${MAX_TEXT} characters`);
  return String(value);
}

function conformParts(attribute: Attribute, value: unknown): Resource | undefined {
  if (!isResource(value)) throw invalid(attribute.name, 'Expected an object');
  const parts: Resource = {};
  for (const [name, given] of Object.entries(value)) {
    const part = partOf(attribute, name);
    const kept = part && !part.mutability ? conform(part, given) : undefined;
    if (part && kept !== undefined) parts[part.name] = kept;
  }
  return Object.keys(parts).length > 0 ? parts : undefined;
}

/** Every value at the end of a path, through any lists on the way. */
export function valuesAt(from: unknown, steps: readonly Attribute[]): unknown[] {
  return steps.reduce<unknown[]>(
    (values, { name }) => values.flatMap((value) => (isResource(value) ? (value[name] ?? []) : [])),
    [from],
  );
}
