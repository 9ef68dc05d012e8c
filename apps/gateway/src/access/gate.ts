import type { Scoped } from '@beatbox/access';
import {
  confirmTotp,
  getMe,
  getMyTotp,
  logOut,
  permissionsFor,
  recordRouteOf,
  type Route,
  startTotp,
} from '@beatbox/contracts';
import { forbidden, type Login, Problem, unauthenticated, type Verifier } from '@beatbox/platform';
import type { FastifyRequest } from 'fastify';
import type { Exchange } from '../routing/exchange';
import type { Lease } from './leases';

const OPEN_BEFORE_ENROLMENT: readonly Route[] = [getMe, getMyTotp, startTotp, confirmTotp, logOut];

export function authenticate(request: FastifyRequest, verifier: Verifier): Promise<Login> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (!token) throw unauthenticated('This needs an access token in the Authorization header.');
  return verifier.accessToken(token);
}

/** Such a caller's signed ability holds no permission. This also closes the routes that need none, and says why. */
export function requireEnrolment(route: Route, { mustEnrolTotp }: Lease): void {
  if (mustEnrolTotp && !OPEN_BEFORE_ENROLMENT.includes(route))
    throw new Problem(403, 'totp-enrolment-required', 'Your organisation requires an authenticator. Enrol one first.');
}

/**
 * Refuses whatever the ability does not allow anywhere. Where it allows something somewhere, the owning service
 * decides on the row.
 */
export async function authorise(exchange: Exchange): Promise<void> {
  const permissions = permissionsFor(exchange.route);
  if (permissions.length === 0) return;
  const { ability } = (await exchange.lease()).caller;
  if (!permissions.some((permission) => ability.canSomewhere(permission))) {
    await findRecord(exchange);
    throw forbidden(...permissions);
  }
  // Gigabytes are not stored only to be refused.
  const record = exchange.route.http.upload && (await findRecord(exchange));
  if (record && !permissions.some((permission) => ability.can(permission, record))) throw forbidden(...permissions);
}

/** Throws 404 if the route names a record that the caller can't see, so that a 403 never shows that one exists. */
async function findRecord(exchange: Exchange): Promise<Scoped | undefined> {
  const recordRoute = recordRouteOf(exchange.route);
  if (!recordRoute) return undefined;
  const { id } = exchange.request.params as { id: string };
  const record = (await exchange.peek(recordRoute, { params: { id }, query: {} })) as Partial<Scoped>;
  return record.unitPath && { unitPath: record.unitPath, id };
}
