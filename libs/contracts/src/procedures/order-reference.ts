import { z } from 'zod';
import { Id, line } from '../core';

export const TestCode = z
  .strictObject({ code: line(64), display: line(200).optional(), system: line(200).optional() })
  .meta({ id: 'TestCode' });
export type TestCode = z.infer<typeof TestCode>;

/** What a result must quote, for the system that ordered it to know it again. */
export const OrderReference = z
  .object({
    id: Id,
    placerNumber: z.string().nullable(),
    placerAuthority: z.string().nullable(),
    accessionNumber: z.string(),
    code: TestCode.nullable(),
  })
  .meta({ id: 'OrderReference' });
export type OrderReference = z.infer<typeof OrderReference>;
