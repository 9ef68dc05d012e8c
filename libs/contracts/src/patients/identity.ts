import { z } from 'zod';
import { Id, line, UnitPath } from '../core';

export const Sex = z.enum(['female', 'male', 'other', 'unknown']).meta({ id: 'Sex' });

/** The date in the first zone to reach it, so that no lab's newborn is refused. */
const latestToday = (): string => new Date(Date.now() + 14 * 3_600_000).toISOString().slice(0, 10);

export const PastDate = z.iso
  .date({ error: 'Expected a calendar date, such as 1960-05-17', abort: true })
  .refine((date) => date >= '1890' && date <= latestToday(), 'Must be between 1890 and today');

/** Less the characters that show nothing, which come along when text is copied from a page or a spreadsheet. */
export const visibleIn = (text: string): string => text.replace(/[\p{Default_Ignorable_Code_Point}\p{Cf}\u2800]/gu, '');

export const RecordNumber = line(64)
  .overwrite((typed) =>
    visibleIn(typed)
      .replace(/\p{Zs}/gu, ' ')
      .trim(),
  )
  .refine((mrn) => mrn !== '', 'Must not be empty');

export const FirstName = z
  .string()
  .trim()
  .max(100)
  .refine((name) => name === '' || line(100).safeParse(name).success, 'Must be one line, with no control characters')
  .describe('Empty for a person with one name, which goes in `lastName`');

export const PatientSummary = z
  .object({
    id: Id,
    labId: Id,
    unitPath: UnitPath,
    mrn: line(64),
    firstName: FirstName,
    lastName: line(100),
    dateOfBirth: z.iso.date(),
    dateOfBirthEstimated: z.boolean().default(false),
    sex: Sex,
    version: z.int(),
  })
  .meta({ id: 'PatientSummary' });
export type PatientSummary = z.infer<typeof PatientSummary>;

/** What other services keep of a record. Linked records share a `personId`. */
export const PatientState = PatientSummary.extend({
  personId: Id.nullable(),
  survivor: PatientSummary.extend({ personId: Id.nullable() }).nullable().describe('Whom a merged record leads to'),
});
export type PatientState = z.infer<typeof PatientState>;
