import { z } from 'zod';

export const AbpThresholdSet = z.enum(['european', 'us']);
export type AbpThresholdSet = z.infer<typeof AbpThresholdSet>;

const Pressure = z.object({ systolic: z.number(), diastolic: z.number() });

const Period = z.object({
  readings: z.int(),
  mean: Pressure.extend({ heartRate: z.number().nullable() }).nullable(),
  threshold: Pressure,
  aboveThreshold: z.boolean().nullable(),
});

const Dip = z.object({
  ratio: z.number().describe('1 − night mean ÷ day mean'),
  class: z.enum(['riser', 'non-dipper', 'dipper', 'extreme-dipper']),
});

export const AbpReading = z.object({
  at: z.iso.datetime(),
  systolic: z.number().nullable().describe('Null for a failed reading'),
  diastolic: z.number().nullable(),
  heartRate: z.number().nullable(),
  night: z.boolean(),
  excludedBecause: z.string().optional().describe('A person left it out. It counts as a failed attempt'),
});
export type AbpReading = z.infer<typeof AbpReading>;

export const AbpFindings = z
  .object({
    type: z.literal('abp'),
    thresholds: AbpThresholdSet,
    nightFrom: z.enum(['awake-flag', 'diary', 'clock']),
    sleepTimes: z
      .object({ sleep: z.string(), wake: z.string() })
      .optional()
      .describe("The diary's, as HH:mm in the lab's time zone"),
    attempts: z.int(),
    successPercent: z.number(),
    valid: z.boolean(),
    invalidBecause: z.array(z.string()),
    overall: Period,
    day: Period,
    night: Period,
    dipping: z.object({ systolic: Dip, diastolic: Dip }).nullable(),
    readings: z.array(AbpReading),
  })
  .meta({ id: 'AbpFindings' });
export type AbpFindings = z.infer<typeof AbpFindings>;
