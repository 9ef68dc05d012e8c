import { z } from 'zod';
import { line } from './fields';

const heading = line(80);

/** Which heading of a blood pressure table holds what. A column that is not named is recognised as usual. */
export const PressureColumns = z
  .strictObject({
    date: heading.describe('The date, where it has a column of its own'),
    time: heading.describe('The time, or the date and time'),
    systolic: heading.describe('The systolic pressure, or both as 120/80'),
    diastolic: heading.describe('The diastolic pressure, or the same heading as the systolic'),
    heartRate: heading.describe('The heart rate'),
    awake: heading.describe('Whether the patient was awake'),
    error: heading.describe('A code or mark for a failed reading'),
  })
  .partial()
  .meta({ id: 'PressureColumns' });
export type PressureColumns = z.infer<typeof PressureColumns>;
