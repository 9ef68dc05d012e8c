import { z } from 'zod';
import { PressureColumns } from './pressure-columns';
import { StatedIdentity } from './stated-identity';

export const FieldError = z.object({ field: z.string(), message: z.string() });
export type FieldError = z.infer<typeof FieldError>;

/** An RFC 9457 problem. */
export const ProblemDetails = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string().describe('A stable name for the cause, for programs to act on'),
    errors: z.array(FieldError).optional(),
    permission: z.string().optional().describe('On a 403, the permission that is missing'),
    currentStatus: z.string().optional().describe('On a 409, the status that does not allow the action'),
    headings: z.array(z.string()).optional().describe('Of a blood pressure table whose columns were not recognised'),
    columns: PressureColumns.optional().describe('With `headings`, how this lab last named such columns'),
    stated: StatedIdentity.optional().describe('On `wrong-patient`, what the uploaded file says'),
    retryAfterSeconds: z.int().optional(),
    traceId: z.string().optional(),
  })
  .meta({ id: 'Problem' });
export type ProblemDetails = z.infer<typeof ProblemDetails>;
