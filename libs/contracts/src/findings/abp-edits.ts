import { z } from 'zod';
import { line } from '../core';

const reading = {
  at: z.iso.datetime({ offset: true }).describe('As the findings gave it'),
  repeat: z.int().min(0).max(100).optional().describe('Where readings share a time: 0 for the first, 1 for the next'),
};
const clock = z.iso.time({ precision: -1 }).describe("HH:mm in the lab's time zone");

export const ABP_EDITS = [
  z.strictObject({ op: z.literal('exclude-reading'), ...reading, reason: line(200) }),
  z.strictObject({ op: z.literal('include-reading'), ...reading }),
  z
    .strictObject({ op: z.literal('set-sleep-times'), sleep: clock, wake: clock })
    .describe("They take the place of the diary, the clock and the recorder's awake flag"),
] as const;

export const AbpEdit = z.discriminatedUnion('op', ABP_EDITS);
export type AbpEdit = z.infer<typeof AbpEdit>;
