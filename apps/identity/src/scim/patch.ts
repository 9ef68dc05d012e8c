import { SCIM_LIMITS } from '@beatbox/contracts';
import { parseInput, Problem } from '@beatbox/platform';
import type { Filter } from 'scim2-parse-filter';
import { z } from 'zod';
import { equalitiesOf, operandOf, parseFilter, testOf } from './filter';
import { type Attribute, follow } from './schemas';
import { conform, isResource, type Resource } from './values';

const lowerKeys = (value: unknown): unknown =>
  isResource(value)
    ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name.toLowerCase(), part]))
    : value;

const MAX_PATH = 2000;

const Operation = z.object({
  op: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['add', 'replace', 'remove'])),
  path: z.string().max(MAX_PATH).nullish(),
  value: z.unknown().optional(),
});
const PatchOp = z.preprocess(
  lowerKeys,
  z.object({ operations: z.array(z.preprocess(lowerKeys, Operation)).min(1).max(SCIM_LIMITS.operations) }),
);

interface Edit {
  op: z.infer<typeof Operation>['op'];
  value?: unknown;
  /** Which items of the list on the path are meant. */
  filter?: Filter;
}

/** A resource after a PatchOp. What is aimed at an attribute that is not kept, or is read-only, is passed over. */
export function patched(root: Attribute, resource: Resource, body: unknown): Resource {
  const result = structuredClone(resource);
  let visits = 0;
  for (const [path, edit] of editsIn(body)) {
    const items = Object.values(result).reduce<number>((sum, part) => sum + (Array.isArray(part) ? part.length : 0), 0);
    // A long path can hold many tests of each item.
    visits += items * Math.ceil(path.length / 100);
    if (visits > SCIM_LIMITS.visits) {
      const detail = `A patch can look through ${SCIM_LIMITS.visits} list items in all. Send fewer operations at a time.`;
      throw new Problem(400, 'invalid-request', detail);
    }
    applyAt(root, result, path, edit);
  }
  return result;
}

function* editsIn(body: unknown): Generator<[path: string, edit: Edit]> {
  for (const { op, path, value } of parseInput(PatchOp, body).operations) {
    if (op !== 'remove' && value === undefined)
      throw new Problem(400, 'invalid-request', 'An add or a replace needs a value.');
    if (path) yield [path, { op, value }];
    else if (op === 'remove' || !isResource(value))
      throw new Problem(400, 'no-target', 'An operation needs a path, or an object to add or replace.');
    else for (const [name, part] of Object.entries(value)) yield [name, { op, value: part }];
  }
}

/** Entra names parts by whole paths, such as `name.givenName`. */
function applyParts(within: Attribute, target: Resource, { op, value }: Edit & { value: Resource }): void {
  for (const [path, part] of Object.entries(value)) applyAt(within, target, path, { op, value: part });
}

function applyAt(within: Attribute, target: Resource, path: string, edit: Edit): void {
  if (path.length > MAX_PATH) throw new Problem(400, 'invalid-path', `A path can have ${MAX_PATH} characters.`);
  const [, start, filter, end = ''] = /^([\w:.$-]+)(?:\[(.+)\](\.[\w$-]+)?)?$/s.exec(path) ?? [];
  if (!start) throw new Problem(400, 'invalid-path', 'A path is malformed.');
  const steps = follow(within, start + end);
  if (!steps || steps.some(({ mutability }) => mutability)) return;
  if (filter && !follow(within, start)?.at(-1)?.multiValued)
    throw new Problem(400, 'invalid-path', 'Only a list can be filtered in a path.');
  apply(target, steps, { ...edit, filter: filter ? parseFilter(filter) : undefined });
}

function apply(target: Resource, [attribute, ...rest]: Attribute[], edit: Edit): void {
  const { name, type, multiValued } = attribute;
  const { op, value } = edit;
  if (multiValued) target[name] = editedList(attribute, (target[name] ?? []) as Resource[], rest, edit);
  else if (rest.length > 0) apply((target[name] ??= {}) as Resource, rest, edit);
  else if (op === 'remove') target[name] = undefined;
  else if (type === 'complex' && isResource(value))
    applyParts(attribute, (target[name] ??= {}) as Resource, { op, value });
  else target[name] = conform(attribute, value);
}

function editedList(list: Attribute, items: Resource[], rest: Attribute[], edit: Edit): Resource[] {
  const { op, value, filter } = edit;
  if (!filter && rest.length === 0) {
    const given = (conform(list, value) ?? []) as Resource[];
    if (op === 'replace') return given;
    // Entra removes members by naming them in `value`. By the RFC alone, that would remove them all.
    if (op === 'remove' && (value === undefined || value === null)) return [];
    const keyOf = (item: Resource): string => String(item['value']).toLowerCase();
    const named = new Set(given.map(keyOf));
    return [...items.filter((item) => !named.has(keyOf(item))), ...(op === 'add' ? given : [])];
  }
  const isMeant = filter ? testOf(filter, list) : (): boolean => true;
  if (op === 'remove' && rest.length === 0) return items.filter((item) => !isMeant(item));
  const all = op === 'remove' || items.some(isMeant) ? items : [...items, itemFor(list, filter)];
  const parts = rest.length === 0 && conform({ ...list, multiValued: false }, value);
  for (const item of all.filter(isMeant)) {
    if (rest.length > 0) apply(item, rest, { op, value });
    else Object.assign(item, parts);
  }
  return all;
}

/** Entra sets `phoneNumbers[type eq "work"].value` whether or not there is such an item. */
function itemFor(list: Attribute, filter: Filter | undefined): Resource {
  const parts = (filter ? equalitiesOf(filter) : []).map((test) => [test.attrPath, operandOf(test)]);
  const item = (conform({ ...list, multiValued: false }, Object.fromEntries(parts)) ?? {}) as Resource;
  if (filter && !testOf(filter, list)(item))
    throw new Problem(400, 'no-target', 'The filter of a path matches nothing.');
  return item;
}
