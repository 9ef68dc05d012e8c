import { JsonType, p, type Platform, type TransformContext } from '@mikro-orm/postgresql';
import type { z } from 'zod';
import { fillIn } from '../validation/fill-in';

class FilledInJson extends JsonType {
  /** A function, because MikroORM deep-copies a column's type, and a copy of a schema is no longer one. */
  private readonly fill: (value: unknown) => unknown;

  constructor(schema: z.ZodType) {
    super();
    this.fill = (value) => fillIn(schema, value);
  }

  /** MikroORM's `create` and `insert` turn each undefined member into null, which an optional field does not allow. */
  override convertToDatabaseValue(value: unknown, platform: Platform, context?: TransformContext): string | null {
    return super.convertToDatabaseValue(value && this.fill(value), platform, context);
  }

  override convertToJSValue(value: unknown, platform: Platform, context?: TransformContext): unknown {
    return this.fill(super.convertToJSValue(value as string, platform, context));
  }
}

/** For `generated()` on a column whose expression stands in the migrations alone. */
export const IN_MIGRATIONS = '(see the migrations) stored';

type JsonColumn<Value> = ReturnType<typeof p.json<Value>>;

/** A jsonb column that is read through its schema, so a field can be added to the schema with no migration. */
export function storedJson<Schema extends z.ZodType>(schema: Schema): JsonColumn<z.output<Schema>> {
  return p.type(new FilledInJson(schema)) as unknown as JsonColumn<z.output<Schema>>;
}
