import { z } from 'zod';
import { line } from '../core';
import { ECG_STATEMENTS } from './ecg-statements';

export const MAX_ECG_STATEMENTS = 40;
/** What a person may enter: wider than any living patient's. */
export const ECG_RANGES = {
  heartRate: [10, 350],
  prMs: [40, 800],
  qrsMs: [40, 400],
  qtMs: [120, 1000],
  axisDegrees: [-180, 180],
} as const;

const within = ([min, max]: readonly [number, number]): z.ZodOptional<z.ZodNullable<z.ZodInt>> =>
  z.int().min(min).max(max).nullable().optional();
const statement = {
  code: z
    .enum(ECG_STATEMENTS.map(({ code }) => code))
    .optional()
    .describe('SNOMED CT. Give this or `text`'),
  text: line(200).optional(),
};

export const ECG_EDITS = [
  z
    .strictObject({
      op: z.literal('set-measurements'),
      heartRate: within(ECG_RANGES.heartRate),
      prMs: within(ECG_RANGES.prMs),
      qrsMs: within(ECG_RANGES.qrsMs),
      qtMs: within(ECG_RANGES.qtMs),
      axisDegrees: within(ECG_RANGES.axisDegrees),
      qrsOnsetSeconds: z.number().min(0).max(10).optional().describe('Moves the interval marks'),
    })
    .describe('Null says that a value cannot be measured. QTc and the statements follow'),
  z.strictObject({ op: z.literal('accept-statement'), ...statement }),
  z.strictObject({ op: z.literal('remove-statement'), ...statement }),
  z.strictObject({ op: z.literal('add-statement'), ...statement }),
] as const;

export const EcgEdit = z.discriminatedUnion('op', ECG_EDITS);
export type EcgEdit = z.infer<typeof EcgEdit>;
