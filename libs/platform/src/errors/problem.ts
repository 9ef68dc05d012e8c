import type { Permission } from '@beatbox/access';
import type { FieldError, ProblemDetails } from '@beatbox/contracts';
import { STATUS_CODES } from 'node:http';

type Extras = Pick<
  ProblemDetails,
  'errors' | 'permission' | 'currentStatus' | 'retryAfterSeconds' | 'headings' | 'columns' | 'stated'
>;

/** A failure that the caller is told about. Its detail names the cause, and never quotes patient data or a secret. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly extras: Extras = {},
  ) {
    super(detail);
  }

  toJSON(): ProblemDetails {
    const { status, code, message: detail } = this;
    return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, code, ...this.extras };
  }

  static from({ type: _type, title: _title, status, code, detail, ...extras }: ProblemDetails): Problem {
    return new Problem(status, code, detail, extras);
  }
}

export function invalidFields(errors: FieldError[]): Problem {
  const detail = errors.slice(0, 5).map(({ field, message }) => `${field}: ${message}`);
  return new Problem(400, 'invalid-request', detail.join('; '), { errors: errors.slice(0, 100) });
}

export function invalid(field: string, message: string): Problem {
  return invalidFields([{ field, message }]);
}

export function unauthenticated(detail: string): Problem {
  return new Problem(401, 'unauthenticated', detail);
}

/** Several permissions mean that any one of them would do. */
export function forbidden(...permissions: Permission[]): Problem {
  const detail = `This needs the permission ${permissions.join(' or ')}.`;
  return new Problem(403, 'missing-permission', detail, { permission: permissions[0] });
}

/** The same answer for a record that does not exist and for one that the caller can't see. */
export function notFound(what: string): Problem {
  return new Problem(404, 'not-found', `No such ${what}.`);
}

export function conflict(code: string, detail: string, currentStatus?: string): Problem {
  return new Problem(409, code, detail, currentStatus ? { currentStatus } : {});
}

export function unavailable(what: string): Problem {
  return new Problem(503, 'unavailable', `${what} is unavailable. Try again shortly.`, { retryAfterSeconds: 1 });
}

export function hasStatus(error: unknown, ...statuses: number[]): error is Problem {
  return error instanceof Problem && statuses.includes(error.status);
}
