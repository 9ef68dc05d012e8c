import { z } from 'zod';
import type { ProblemDetails } from './problem';

export const SCIM_JSON = 'application/scim+json';

/** Whether an address, with /v1, is SCIM's. There a directory's token is the credential, and a refusal is a SCIM error. */
export function isScimUrl(url: string): boolean {
  return /^\/v1\/scim($|[/?])/.test(url);
}

export const ScimError = z
  .object({ schemas: z.array(z.string()), status: z.string(), scimType: z.string().optional(), detail: z.string() })
  .meta({ id: 'ScimError' });

const SCIM_TYPES: Record<string, string> = {
  'invalid-filter': 'invalidFilter',
  'invalid-json': 'invalidSyntax',
  'invalid-path': 'invalidPath',
  'invalid-request': 'invalidValue',
  'no-target': 'noTarget',
  'duplicate-name': 'uniqueness',
};

export function scimError({ status, code, detail }: ProblemDetails): z.infer<typeof ScimError> {
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
    status: String(status),
    scimType: SCIM_TYPES[code],
    detail,
  };
}
