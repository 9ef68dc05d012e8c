import type { Endpoint, DomainEvent, Route } from './core';
import * as declarations from './declarations';

function declared<Kind extends Endpoint | DomainEvent>(kind: Kind['kind']): Kind[] {
  const values: unknown[] = Object.values(declarations).flat();
  return values.filter((value): value is Kind => (value as Partial<Kind>).kind === kind);
}

/** Everything that the services' folders export with `route`, `rpc` and `domainEvent`. */
export const ENDPOINTS: readonly Endpoint[] = declared<Endpoint>('endpoint');
export const ROUTES: readonly Route[] = ENDPOINTS.filter((endpoint): endpoint is Route => 'http' in endpoint);
export const DOMAIN_EVENTS: readonly DomainEvent[] = declared<DomainEvent>('event');

/** The route that reads the record which this route acts on, and so decides whether the caller can see it. */
export function recordRouteOf({ http }: Route): Route | undefined {
  const path = /^.*?\{id\}/.exec(http.path)?.[0];
  return ROUTES.find((route) => route.http.method === 'GET' && route.http.path === path);
}
