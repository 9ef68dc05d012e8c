import { z } from 'zod';

const known = new WeakMap<z.ZodType, z.ZodType>();

/** The same schema, with its checks generated as one function on first use. Errors still come from Zod's own parser. */
export function compiled<Schema extends z.ZodType>(schema: Schema): Schema {
  if (!known.has(schema)) known.set(schema, z.compile(schema));
  return known.get(schema) as Schema;
}
