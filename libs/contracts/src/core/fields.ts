import { PERMISSION_NAMES, ROLE_IDS } from '@beatbox/access';
import { z } from 'zod';

export const Id = z.guid('Expected an id in the form of a UUID').toLowerCase();
export const IdParams = z.strictObject({ id: Id });
export const UnitPath = z.array(z.guid()).readonly().describe('The ids from the billing entity down to the unit');

/** One line that a person typed. */
export function line(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'Must not be empty')
    .max(maxLength)
    .refine((value) => !/[\p{Cc}\u2028\u2029]/u.test(value), 'Must be one line, with no control characters');
}

/** Text that may run over several lines. */
export function paragraphs(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'Must not be empty')
    .max(maxLength)
    .refine((value) => !/[^\P{Cc}\t\r\n]/u.test(value), 'Must have no control characters');
}

export const Email = z.string().trim().toLowerCase().max(254).check(z.email());

/** A moment in a request, with any UTC offset. */
export const Moment = z.iso
  .datetime({ offset: true })
  .refine((value) => value >= '1900' && value < '2200', 'Must be between the years 1900 and 2199');

/** A moment in a reply or an event, always in UTC. A handler may give it as a `Date`. */
export const Instant = z
  .custom<string | Date>()
  .transform((value) => (value instanceof Date ? value.toISOString() : value))
  .pipe(z.iso.datetime());

/** `true` or `false` in a query string or a form. */
export const Flag = z.stringbool({ truthy: ['true'], falsy: ['false'] });

/** A query parameter that takes several values, repeated or separated by commas. */
export function several<Item extends z.ZodType>(item: Item, max: number): z.ZodType<z.output<Item>[], unknown> {
  const split = (value: unknown): unknown => (typeof value === 'string' ? value.split(',') : value);
  return z.preprocess(split, z.array(item).max(max));
}

/** A field of a form that holds JSON. */
export function jsonField<Value extends z.ZodType>(value: Value): z.ZodType<z.output<Value>, unknown> {
  return z.preprocess(parsedIfJson, value);
}

function parsedIfJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

export const DefaultRole = z.enum(ROLE_IDS).meta({ id: 'Role' });
export const RoleId = z
  .union([DefaultRole, Id], "Expected a default role, or the id of one of the billing entity's own")
  .meta({ id: 'RoleId', description: "A default role, or the id of one of the billing entity's own" });
export const RoleName = z.string().optional().describe('Only for an own role');
/** A role in a reply. */
export const namedRole = { role: RoleId, roleName: RoleName };
export const PermissionName = z.enum(PERMISSION_NAMES, 'Unknown permission').meta({ id: 'Permission' });
