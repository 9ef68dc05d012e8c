import { z } from 'zod';
import { line } from '../core';
import { BeatClass, HolterRhythm } from './holter';
import { HolterEventKind } from './holter-events';
import { StripKind } from './waveform';

export const MAX_BEATS_IN_AN_EDIT = 10_000;
export const MAX_STRIPS = 40;
export const MAX_TEMPLATE = 65_535;
export const MAX_RECORDING_SECONDS = 31 * 86_400;

const Seconds = z.number().min(0).max(MAX_RECORDING_SECONDS);
const Beats = z.array(Seconds).min(1).max(MAX_BEATS_IN_AN_EDIT).describe('Each as the list of beats gave it');
const Template = z.int().min(0).max(MAX_TEMPLATE);
const Milliseconds = z.number().min(0);
const Percent = z.number().min(-1000).max(100);
const label = { class: BeatClass, paced: z.boolean().optional().describe('Left as it is by default') };

/** Each range includes its lower bound and leaves out its upper one, as the bins of a histogram do. */
export const BeatFilter = z
  .strictObject({
    class: BeatClass,
    template: Template,
    paced: z.boolean(),
    fromSeconds: Seconds,
    toSeconds: Seconds,
    minIntervalMs: Milliseconds.describe('Since the beat before'),
    maxIntervalMs: Milliseconds,
    minNextIntervalMs: Milliseconds.describe('Until the beat after'),
    maxNextIntervalMs: Milliseconds,
    minPrematurity: Percent.describe('How early the beat is, in percent of the prevailing interval'),
    maxPrematurity: Percent,
  })
  .partial()
  .meta({ id: 'BeatFilter' });
export type BeatFilter = z.infer<typeof BeatFilter>;

const SomeBeats = BeatFilter.refine((filter) => Object.keys(filter).length > 0, 'Give at least one condition');

export const StripChoice = z
  .strictObject({
    kind: StripKind.default('chosen'),
    seconds: Seconds.describe('Where the event starts, or the middle of a `chosen` or `symptom` strip'),
    caption: line(120).optional(),
  })
  .meta({ id: 'StripChoice' });
export type StripChoice = z.infer<typeof StripChoice>;

export const HOLTER_EDITS = [
  z.strictObject({ op: z.literal('relabel'), seconds: Beats, ...label }),
  z.strictObject({ op: z.literal('add-beat'), seconds: Seconds, ...label }),
  z.strictObject({ op: z.literal('remove-beats'), seconds: Beats }),
  z.strictObject({ op: z.literal('relabel-template'), template: Template, ...label }),
  z.strictObject({ op: z.literal('remove-template'), template: Template }),
  z.strictObject({ op: z.literal('split-template'), template: Template }),
  z.strictObject({ op: z.literal('relabel-matching'), filter: SomeBeats, ...label }),
  z.strictObject({ op: z.literal('remove-matching'), filter: SomeBeats }),
  z.strictObject({ op: z.literal('group-matching'), filter: SomeBeats }).describe('Makes them a new template'),
  z.strictObject({
    op: z.literal('set-rhythm'),
    fromSeconds: Seconds,
    toSeconds: Seconds,
    rhythm: HolterRhythm.exclude(['silence']),
  }),
  z
    .strictObject({ op: z.literal('dismiss-event'), kind: HolterEventKind, seconds: Seconds })
    .describe('Its ectopic beats become normal; a rhythm becomes sinus; a pause, silence or rate becomes artefact'),
  z.strictObject({
    op: z.literal('set-strips'),
    strips: z.array(StripChoice).max(MAX_STRIPS).nullable().describe('In order. Null restores the defaults'),
  }),
  z.strictObject({ op: z.literal('add-symptom'), seconds: Seconds, text: line(200) }),
  z.strictObject({ op: z.literal('remove-symptom'), seconds: Seconds }),
] as const;

export const HolterEdit = z.discriminatedUnion('op', HOLTER_EDITS);
export type HolterEdit = z.infer<typeof HolterEdit>;
