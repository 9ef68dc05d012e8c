import { z } from 'zod';
import { BeatClass, HolterRhythm } from './holter';
import { Beat } from './waveform';

const byClass = { N: z.int(), S: z.int(), V: z.int(), Q: z.int() };

export const MeasuredBeat = Beat.extend({
  template: z.int(),
  intervalMs: z.int().nullable().describe('Since the beat before; null across unreadable signal'),
  nextIntervalMs: z.int().nullable(),
  prematurity: z.int().nullable().describe('How early it is, in percent of the prevailing interval'),
}).meta({ id: 'MeasuredBeat' });
export type MeasuredBeat = z.infer<typeof MeasuredBeat>;

export const BeatOrder = z
  .enum(['time', 'earliest', 'shortest', 'longest'])
  .describe('By time, prematurity or interval');
export type BeatOrder = z.infer<typeof BeatOrder>;

export const EventOrder = z.enum(['time', 'serious', 'longest', 'fastest', 'slowest']);
export type EventOrder = z.infer<typeof EventOrder>;

export const Template = z
  .object({
    id: z.int().describe('It outlasts edits. Template 0 holds the beats that a person added'),
    beats: z.int(),
    class: BeatClass.describe('That of most of its beats'),
    counts: z.object(byClass),
    paced: z.int(),
    examples: z.array(z.number()).describe('The times of up to 12 of its beats, spread over the recording'),
  })
  .meta({ id: 'Template' });
export type Template = z.infer<typeof Template>;

export const INTERVAL_BIN_MS = 20;
export const LAST_INTERVAL_BIN_MS = 2000;

export const Intervals = z
  .object({
    binMs: z.int().describe(`Bins are named by their lower edge. The one at ${LAST_INTERVAL_BIN_MS} has no upper edge`),
    histogram: z.array(z.object({ intervalMs: z.int(), ...byClass })),
    poincare: z
      .array(z.object({ intervalMs: z.int(), nextIntervalMs: z.int(), beats: z.int(), class: BeatClass }))
      .describe('The cells that hold any beat, each with the class of most of them'),
  })
  .meta({ id: 'Intervals' });
export type Intervals = z.infer<typeof Intervals>;

export const RhythmSpan = z
  .object({ fromSeconds: z.number(), toSeconds: z.number(), rhythm: HolterRhythm.exclude(['sinus']) })
  .meta({ id: 'RhythmSpan' });
export type RhythmSpan = z.infer<typeof RhythmSpan>;
