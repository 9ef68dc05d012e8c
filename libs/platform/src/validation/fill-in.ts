import { z } from 'zod';
import { compiled } from './compiled';

/**
 * Brings JSON that an earlier release wrote up to today's schema. A field that it lacks becomes its default, null if it
 * is nullable, or empty if it is a list. A null in an optional field that can't be null counts as
 * absent. Nothing is checked, and no value dropped, so what was once stored always opens.
 */
export function fillIn<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  return filled(schema, value) as z.output<Schema>;
}

/** Parses an event or a reply, which may be made of older JSON. Only one that is incomplete pays for filling in. */
export function parseFilledIn<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = compiled(schema).safeParse(value);
  return result.success ? result.data : compiled(schema).parse(filled(schema, value));
}

function filled(schema: z.core.$ZodType, value: unknown): unknown {
  if (value === undefined) return whenAbsent(schema);
  if (value === null || typeof value !== 'object') return value;
  if (schema instanceof z.ZodArray)
    return Array.isArray(value) ? value.map((item: unknown) => filled(schema.element, item)) : value;
  if (schema instanceof z.ZodObject) return withFields(value, Object.keys(schema.shape), (name) => schema.shape[name]);
  if (schema instanceof z.ZodRecord) return withFields(value, Object.keys(value), () => schema.valueType);
  const inner = schema instanceof z.ZodUnion ? optionFor(schema, value) : wrappedBy(schema);
  return inner ? filled(inner, value) : value;
}

function whenAbsent(schema: z.core.$ZodType): unknown {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) return schema.parse(undefined);
  if (schema instanceof z.ZodOptional) return undefined;
  if (schema instanceof z.ZodNullable) return null;
  if (schema instanceof z.ZodArray) return [];
  const inner = wrappedBy(schema);
  return inner && whenAbsent(inner);
}

function withFields(value: object, names: string[], schemaOf: (name: string) => z.core.$ZodType): object {
  const copy: Record<string, unknown> = { ...value };
  for (const name of names) {
    const field = filled(schemaOf(name), copy[name]);
    if (field !== undefined) copy[name] = field;
  }
  const isAbsent = (name: string): boolean =>
    copy[name] === null && schemaOf(name) instanceof z.ZodOptional && !z.safeParse(schemaOf(name), null).success;
  for (const name of names.filter(isAbsent)) Reflect.deleteProperty(copy, name);
  return copy;
}

function wrappedBy(schema: z.core.$ZodType): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodPipe) return schema.in;
  return ((schema as z.ZodType).def as { innerType?: z.core.$ZodType }).innerType;
}

function optionFor(union: z.ZodUnion, value: object): z.core.$ZodType | undefined {
  const tag = union instanceof z.ZodDiscriminatedUnion ? union.def.discriminator : undefined;
  return union.options.find((option) =>
    tag && option instanceof z.ZodObject
      ? z.safeParse(option.shape[tag], Reflect.get(value, tag)).success
      : z.safeParse(option, filled(option, value)).success,
  );
}
