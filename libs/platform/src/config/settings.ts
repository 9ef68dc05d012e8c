import { z } from 'zod';

/** A mistake in how a process was set up or started. Its message is for the operator, and holds no secret. */
export class SetupError extends Error {}

/** Reads settings from the environment, where an empty variable counts as unset. */
export function readSettings<Shape extends z.ZodRawShape>(
  shape: Shape,
  environment: NodeJS.ProcessEnv = process.env,
): z.output<z.ZodObject<Shape>> {
  const values = Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== ''));
  const result = z.object(shape).safeParse(values);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path: [name], message }) =>
    values[String(name)] === undefined ? `${String(name)} is not set` : `${String(name)} is wrong (${message})`,
  );
  throw new SetupError(`${faults.join('; ')}.`);
}

export const Port = z.coerce.number().int().min(0).max(65_535);
export const Switch = z.stringbool({ truthy: ['on', 'true', '1'], falsy: ['off', 'false', '0'] });

/** Keeps two installations on one NATS or Postgres apart: it starts every subject, stream and role name. */
export const Namespace = z
  .string()
  .regex(/^[a-z][a-z0-9]{0,23}$/, 'expected up to 24 small letters and digits')
  .default('beatbox');

export const DatabaseUrl = z.url({ protocol: /^postgres(ql)?$/, error: 'expected a postgres:// URL' });
export const Secret = z.string().min(32, 'expected at least 32 characters');
