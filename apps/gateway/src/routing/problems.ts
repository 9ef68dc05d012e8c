import {
  FHIR_JSON,
  followEvents,
  isFhirUrl,
  isScimUrl,
  operationOutcome,
  type ProblemDetails,
  SCIM_JSON,
  scimError,
} from '@beatbox/contracts';
import { currentTraceId, notFound, Problem, toProblem } from '@beatbox/platform';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MAX_BODY_BYTES } from './input';

const EVENT_STREAM = 'text/event-stream';

/** Fastify's and Nest's own messages quote the URL or the body, so their refusals are worded again here. */
export function httpProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | undefined)?.statusCode;
  if (status === 404) return notFound('route');
  if (status === 413)
    return new Problem(413, 'too-large', `The body is larger than the limit of ${MAX_BODY_BYTES} bytes.`);
  if (status === 415)
    return new Problem(
      415,
      'unsupported-media-type',
      'Send the body as application/json, or files as multipart/form-data.',
    );
  if (status && status < 500)
    return new Problem(status, 'malformed-request', 'The URL, a header or the framing of the body is malformed.');
  return toProblem(error);
}

/** An EventSource closes for good on any status but 200, and connects again after a stream that ends. */
function putsOffEventSource(reply: FastifyReply, { status, code, extras }: Problem): boolean {
  const { routeOptions, headers } = reply.request;
  const isEventSource = routeOptions.url === `/v1${followEvents.http.path}` && headers.accept === EVENT_STREAM;
  if (!isEventSource || (status < 500 && status !== 429)) return false;
  // With no blank line, there is no message, which could clear the client's last id.
  reply
    .status(200)
    .type(EVENT_STREAM)
    .send(`: ${status} ${code}\nretry: ${(extras.retryAfterSeconds ?? 1) * 1000}\n`);
  return true;
}

function worded(details: ProblemDetails, url: string): [type: string, body: object] {
  if (isFhirUrl(url)) return [FHIR_JSON, operationOutcome(details)];
  return isScimUrl(url) ? [SCIM_JSON, scimError(details)] : ['application/problem+json', details];
}

export function sendProblem(reply: FastifyReply, problem: Problem): void {
  if (putsOffEventSource(reply, problem)) return;
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (problem.extras.retryAfterSeconds) reply.header('retry-after', problem.extras.retryAfterSeconds);
  const [type, body] = worded({ ...problem.toJSON(), traceId: currentTraceId() }, reply.request.url);
  reply.status(problem.status).removeHeader('content-disposition').type(type).send(JSON.stringify(body));
}

export function sendFailure(error: unknown, _request: FastifyRequest, reply: FastifyReply): void {
  sendProblem(reply, httpProblem(error));
}

/** Answers before the body is read, so that a FHIR client is not told that its media type is the fault. */
export function refuseFhirWrites(server: FastifyInstance): void {
  const refuse = async (_: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    sendProblem(
      reply.header('allow', 'GET'),
      new Problem(405, 'read-only', 'FHIR offers read and search by GET, and only a ServiceRequest can be created.'),
    );
    return reply;
  };
  for (const url of ['/v1/fhir', '/v1/fhir/*'])
    server.route({ method: ['POST', 'PUT', 'PATCH', 'DELETE'], url, onRequest: refuse, handler: refuse });
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), httpProblem(error));
  }
}
