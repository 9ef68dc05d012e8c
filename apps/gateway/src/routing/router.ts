import { lookUpAccount, type Route, ROUTES } from '@beatbox/contracts';
import {
  Bus,
  DecoratedMethods,
  hasStatus,
  inSpan,
  log,
  type MethodOf,
  networkOf,
  type Problem,
  SetupError,
  Verifier,
} from '@beatbox/platform';
import { Injectable, SetMetadata } from '@nestjs/common';
import { SpanKind } from '@opentelemetry/api';
import type { FastifyInstance, FastifyReply, RouteOptions } from 'fastify';
import { authenticate, authorise, requireEnrolment } from '../access/gate';
import { Leases } from '../access/leases';
import { RateLimit } from '../access/rate-limit';
import { AuditTrail } from '../audit/trail';
import { speakOAuth } from '../logins/oauth';
import { Exchange } from './exchange';
import { Forwarder } from './forwarder';
import { checked } from './input';
import { measureRefusal, measureRequest } from './measures';
import { httpProblem, refuseFhirWrites, sendFailure, sendProblem } from './problems';

type RouteHandler = (exchange: Exchange) => Promise<unknown>;

const SERVES = Symbol('serves');

/** Serves a route in the gateway itself, in place of forwarding it. The caller and the input are checked first, as for any route. */
export function Serve(route: Route): MethodOf<RouteHandler> {
  return SetMetadata(SERVES, route);
}

/** Mounts every route of the contracts, each behind the same checks. Nothing else is served under /v1. */
@Injectable()
export class Router {
  constructor(
    readonly bus: Bus,
    readonly leases: Leases,
    readonly trail: AuditTrail,
    private readonly verifier: Verifier,
    private readonly forwarder: Forwarder,
    private readonly rateLimit: RateLimit,
    private readonly methods: DecoratedMethods,
  ) {}

  mount(server: FastifyInstance): void {
    const local = new Map(this.methods.with<Route, RouteHandler>(SERVES).map(({ value, method }) => [value, method]));
    for (const route of ROUTES) {
      if (route.service === 'gateway' && !local.has(route)) throw new SetupError(`Nothing serves ${route.name}.`);
      const handler = local.get(route) ?? ((exchange) => this.forwarder.forward(exchange));
      const options: RouteOptions = {
        method: route.http.method,
        url: `/v1${route.http.path.replace(/\{(\w+)\}/g, ':$1')}`,
        errorHandler: sendFailure,
        handler: (request, reply) => this.serve(new Exchange(this, route, request, reply), handler),
      };
      if (route.http.oauth) void server.register(async (scope) => void speakOAuth(scope).route(options));
      else server.route(options);
    }
    refuseFhirWrites(server);
  }

  private serve(exchange: Exchange, handler: RouteHandler): Promise<FastifyReply> {
    const { route, request, reply } = exchange;
    const { method, path, status } = route.http;
    const from = { traceparent: request.headers['traceparent']?.toString() };
    const attributes = { 'http.request.method': method, 'http.route': `/v1${path}` };
    return inSpan(`${method} /v1${path}`, { kind: SpanKind.SERVER, from, attributes }, async (span) => {
      const startedAt = performance.now();
      reply.status(status).header('cache-control', 'no-store');
      try {
        await this.admit(exchange);
        const value = await handler(exchange);
        if (!reply.sent) reply.send(value);
      } catch (error) {
        const problem = httpProblem(error);
        measureRefusal(route, problem);
        await this.recordRefusal(exchange, problem);
        sendProblem(reply, problem);
      }
      span.setAttribute('http.response.status_code', reply.statusCode);
      measureRequest(route, reply.statusCode, performance.now() - startedAt);
      // The route's name, never the URL: a query can hold a patient's name.
      log.info(
        {
          route: route.name,
          status: reply.statusCode,
          ms: Math.round(performance.now() - startedAt),
          actorId: exchange.login?.actorId,
        },
        'Answered',
      );
      return reply;
    });
  }

  private async admit(exchange: Exchange): Promise<void> {
    const { route, request, input } = exchange;
    try {
      if (route.access !== 'public') exchange.login = await authenticate(request, this.verifier);
    } finally {
      // A clinic's staff share an address, so that counts only for a caller who has no valid token.
      this.rateLimit.count(exchange.login?.loginId ?? networkOf(request.ip));
    }
    if (exchange.login) {
      const lease = await exchange.lease();
      this.rateLimit.count(lease.caller.limitKey);
      requireEnrolment(route, lease);
    }
    input.params = checked(route, 'params', request.params);
    await authorise(exchange);
    input.query = checked(route, 'query', request.query);
    if (!route.http.upload) input.body = checked(route, 'body', request.body);
  }

  /** Identity records the refusals of its public routes itself, because only it knows whose account was meant. */
  private async recordRefusal(exchange: Exchange, problem: Problem): Promise<void> {
    const isRefusal = problem.code === 'too-many-tries' || hasStatus(problem, 401, 403, 404, 409);
    if (exchange.route.access === 'public' || !isRefusal) return;
    // A login that has ended has no signed ability to name its owner.
    const userId = exchange.caller ? undefined : exchange.login?.actorId;
    const onlyTenantId = exchange.login?.onlyTenantId;
    const owner = userId ? await this.bus.ask(lookUpAccount, { id: userId, onlyTenantId }).catch(() => null) : null;
    const { permission } = problem.extras;
    const { id } = (exchange.input.params ?? {}) as { id?: string };
    const detail = {
      status: String(problem.status),
      code: problem.code,
      ...(permission && { permission }),
      ...(id && { id }),
      ...(userId && !owner && { userId }),
    };
    // The trail has logged its failure, and the caller is refused either way.
    await exchange.audit({ action: exchange.route.name, outcome: 'refused', detail, ...owner }).catch(() => undefined);
  }
}
