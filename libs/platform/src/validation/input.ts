import type { z } from 'zod';
import { invalidFields } from '../errors/problem';
import { compiled } from './compiled';

const PARTS: PropertyKey[] = ['params', 'query', 'body'];

/** Parses a request, or refuses it with an error for each field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = compiled(schema).safeParse(input);
  if (result.success) return result.data;
  const nameOf = (path: PropertyKey[]): string =>
    path
      .slice(path.length > 1 && PARTS.includes(path[0]) ? 1 : 0)
      .join('.')
      .slice(0, 100) || 'body';
  throw invalidFields(
    result.error.issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => ({ field: nameOf([...issue.path, key]), message: 'Unknown field' }))
        : [{ field: nameOf(issue.path), message: issue.message }],
    ),
  );
}
