import { openApiDocument } from '@beatbox/contracts';
import { releasedFile } from './history';

export interface Difference {
  at: string;
  change: string;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const urlOf = (item: unknown): unknown => (isObject(item) ? item['url'] : undefined);

function enumValuesIn(node: unknown): unknown[] {
  if (!isObject(node)) return [];
  return Array.isArray(node['enum']) ? node['enum'] : Object.values(node).flatMap(enumValuesIn);
}

let added: Set<unknown> | undefined;

/** The enum values, such as actions and permissions, that the API has gained since the release. */
function addedValues(): Set<unknown> {
  return (added ??= new Set(enumValuesIn(openApiDocument())).difference(
    new Set(enumValuesIn(JSON.parse(releasedFile('docs/openapi.json')))),
  ));
}

/** Where a reply differs from the release's. An object may gain fields, and a list may gain items about new enum values. */
export function differences(was: unknown, now: unknown, gained = addedValues(), at = ''): Difference[] {
  const changed = (from: unknown, to: unknown): Difference[] => [
    { at, change: `was ${JSON.stringify(from)?.slice(0, 200)}, and is ${JSON.stringify(to)?.slice(0, 200)}` },
  ];
  if (!isObject(was) || !isObject(now) || Array.isArray(was) !== Array.isArray(now))
    return was === now ? [] : changed(was, now);
  if (Array.isArray(was) && Array.isArray(now)) {
    const isKnown = (item: unknown): boolean =>
      !(isObject(item) ? Object.values(item) : [item]).some((value) => gained.has(value));
    // In FHIR, a new field is an extension with a new URL.
    const isOldExtension = (item: unknown): boolean => was.some((old) => urlOf(old) === urlOf(item));
    const items = now.length > was.length ? now.filter(at.endsWith('.extension') ? isOldExtension : isKnown) : now;
    if (items.length !== was.length) return changed(`${was.length} items`, `${items.length} items`);
    return was.flatMap((item, index) => differences(item, items[index], gained, `${at}[${index}]`));
  }
  return Object.keys(was).flatMap((key) => differences(was[key], now[key], gained, at ? `${at}.${key}` : key));
}
