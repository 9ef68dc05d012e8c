import { SCIM_JSON } from '@beatbox/contracts';
import { unauthenticated } from '@beatbox/platform';
import type { Exchange } from '../routing/exchange';

/** A directory's token is no access token, and is never leased: identity checks it with each request. */
export async function forwardScim(exchange: Exchange): Promise<string | undefined> {
  const { route, request, reply, input } = exchange;
  const token = /^Bearer +(\S{1,200})$/i.exec(request.headers.authorization ?? '')?.[1];
  if (!token) throw unauthenticated("This needs a directory's token in the Authorization header.");
  const resource = (await exchange.ask(route, { ...input, token })) as { meta?: { location: string } } | undefined;
  if (!resource) return undefined;
  if (route.http.status === 201) reply.header('location', resource.meta?.location);
  reply.type(`${SCIM_JSON}; charset=utf-8`);
  return JSON.stringify(resource);
}
