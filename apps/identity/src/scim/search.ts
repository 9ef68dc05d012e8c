import type { ScimList, ScimSearch } from '@beatbox/contracts';
import { equalitiesOf, operandOf, parseFilter, testOf } from './filter';
import { listOf, trimmed, type Window, windowOf } from './replies';
import { follow, type ResourceType } from './schemas';
import type { Resource } from './values';

/** Values that the matches must have, by path. A store may use any of them to read less. */
export type Hints = Partial<Record<string, string>>;

export interface Store {
  count(): Promise<number>;
  /** Always in the same order. */
  read(hints: Hints, window?: Window): Promise<Resource[]>;
}

/** A page is cut in SQL if there is no filter. Otherwise SQL narrows by what it can, and the filter decides. */
export async function search(type: ResourceType, store: Store, query: ScimSearch): Promise<ScimList> {
  const window = windowOf(query);
  const reply = (page: Resource[], total: number): ScimList =>
    listOf(
      page.map((resource) => trimmed(type, resource, query)),
      total,
      window.offset,
    );
  if (!query.filter) return reply(await store.read({}, window), await store.count());

  const filter = parseFilter(query.filter);
  const test = testOf(filter, type.root);
  const hints: Hints = {};
  for (const equality of equalitiesOf(filter)) {
    const [steps = [], value] = [follow(type.root, equality.attrPath), operandOf(equality)];
    if (typeof value === 'string') hints[steps.map(({ name }) => name).join('.')] = value;
  }
  const matches = (await store.read(hints)).filter(test);
  return reply(matches.slice(window.offset, window.offset + window.limit), matches.length);
}
