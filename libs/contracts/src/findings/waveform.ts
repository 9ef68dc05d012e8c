import { z } from 'zod';
import { BeatClass } from './holter';
import { HolterEventKind } from './holter-events';

export const Beat = z
  .object({ seconds: z.number(), class: BeatClass, paced: z.boolean().optional().describe('Absent unless true') })
  .meta({ id: 'Beat' });
export type Beat = z.infer<typeof Beat>;

export const Waveform = z
  .object({
    fromSeconds: z.number(),
    pointsPerSecond: z.number(),
    leads: z.array(
      z.object({ name: z.string(), microvolts: z.array(z.int().nullable()).describe('Null where there is no signal') }),
    ),
  })
  .meta({ id: 'Waveform' });
export type Waveform = z.infer<typeof Waveform>;

export const StripKind = z.enum(['slowest', 'fastest', 'symptom', 'chosen', ...HolterEventKind.options]);

/** A few seconds of a Holter recording, chosen to illustrate one finding on the report. */
export const Strip = z.object({
  kind: StripKind,
  /** The moment that names it in a `StripChoice`. */
  seconds: z.number().optional(),
  caption: z.string().optional(),
  /** Of the event, which may go on past the strip. */
  durationSeconds: z.number().optional(),
  heartRate: z.number().nullable(),
  waveform: Waveform,
  beats: z.array(Beat),
  /** The intervals that a lowest or highest rate was taken over, from the beat that opens the first. */
  rateSpan: z.object({ fromSeconds: z.number(), toSeconds: z.number(), intervals: z.int() }).optional(),
  /** All the beats of a run, which may go on past the strip. */
  runBeats: z.int().optional(),
});
export type Strip = z.infer<typeof Strip>;
