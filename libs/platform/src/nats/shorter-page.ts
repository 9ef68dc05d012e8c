import type { Endpoint, Route } from '@beatbox/contracts';
import { z } from 'zod';

export const REPLY_TOO_LARGE = 'reply-too-large';

/** What a list calls the size of its page. The second is FHIR's word. */
const PAGE_SIZES = ['limit', '_count'];

/** The same question for half as many items, if it is for a list that can be shorter. Its cursor leads on to the rest. */
export function forShorterPage<Input>(endpoint: Endpoint, input: Input): Input | undefined {
  const shape = (endpoint as Partial<Route>).http?.query?.shape ?? {};
  const name = PAGE_SIZES.find((size) => size in shape);
  if (!name || endpoint.effect === 'change') return undefined;
  const { query } = input as { query?: Record<string, unknown> };
  const size = Number(z.parse(shape[name], query?.[name]));
  return size > 1 ? { ...input, query: { ...query, [name]: Math.floor(size / 2) } } : undefined;
}
