import { z } from 'zod';

// Times are seconds from the start of the recording.

export const BeatClass = z.enum(['N', 'S', 'V', 'Q']).describe('Normal, supraventricular, ventricular or unclassified');
export type BeatClass = z.infer<typeof BeatClass>;

export const HolterRhythm = z
  .enum([
    'sinus',
    'atrial-fibrillation',
    'atrial-flutter',
    'ventricular-fibrillation',
    'av-block',
    'asystole',
    'silence',
    'artefact',
  ])
  .describe('A silence is over 30 s with no beat: asystole or a lead that is off, until a person decides');
export type HolterRhythm = z.infer<typeof HolterRhythm>;

export const RateLimits = z.strictObject({
  low: z.int().min(20).max(60).describe('A slower rate raises the procedure on the worklist, in beats a minute'),
  high: z.int().min(100).max(250).describe('A faster rate raises the procedure on the worklist, in beats a minute'),
});
export type RateLimits = z.infer<typeof RateLimits>;
export const DEFAULT_RATE_LIMITS: RateLimits = { low: 40, high: 150 };

/** Kept with the findings, so that a report states the criteria of its own analysis after a lab's limits change. */
export const HolterCriteria = z.object({
  pauseSeconds: z.number().describe('The shortest interval between beats that is a pause'),
  longPauseSeconds: z.number().describe('A longer pause is suggested for a look'),
  bradycardiaBelow: z.number().describe('In beats a minute'),
  tachycardiaAbove: z.number().describe('In beats a minute'),
  episodeSeconds: z.number().describe('The shortest episode of bradycardia or tachycardia'),
  rateWindowSeconds: z.number().describe('The least time over which a lowest or highest rate is taken'),
  runBeats: z.int().describe('The fewest ectopic beats in a run'),
  rateLimits: z
    .object({ low: z.int(), high: z.int() })
    .describe('The limits of the lab, as they were for the analysis'),
});
export type HolterCriteria = z.infer<typeof HolterCriteria>;

const Run = z.object({ seconds: z.number(), beats: z.int(), heartRate: z.number().nullable() });

const Ectopy = z.object({
  beats: z.int(),
  couplets: z.int(),
  runs: z.int(),
  burdenPercent: z.number(),
  longestRun: Run.optional().describe('The run with the most beats. Absent with no runs, and from older findings'),
  fastestRun: Run.optional().describe(
    'The run with the highest mean rate. Absent with no runs, and from older findings',
  ),
});

export const HolterEventKind = z.enum([
  'pause',
  'bradycardia',
  'tachycardia',
  'ventricular-beat',
  'ventricular-couplet',
  'ventricular-run',
  'supraventricular-beat',
  'supraventricular-couplet',
  'supraventricular-run',
  'atrial-fibrillation',
]);
export type HolterEventKind = z.infer<typeof HolterEventKind>;

export const HolterEvent = z.object({
  kind: HolterEventKind,
  seconds: z.number(),
  durationSeconds: z.number(),
  heartRate: z.number().nullable(),
  beats: z.int().optional().describe('For a run. Absent from older findings'),
});
export type HolterEvent = z.infer<typeof HolterEvent>;

export const HolterSuggestion = z.enum(['long-pause', 'ventricular-run', 'rate-below-limit', 'rate-above-limit']);
export type HolterSuggestion = z.infer<typeof HolterSuggestion>;

const rateOrGap = z.number().nullable();

export const HolterFindings = z
  .object({
    type: z.literal('holter'),
    durationSeconds: z.number(),
    leads: z.array(z.string()),
    unreadablePercent: z.number(),
    beatCount: z.int(),
    heartRate: z.object({
      min: z.number(),
      mean: z.number(),
      max: z.number(),
      minAtSeconds: z.number(),
      maxAtSeconds: z.number(),
    }),
    trend: z
      .object({ stepSeconds: z.number(), heartRate: z.array(rateOrGap) })
      .describe('Mean rate in up to 1,440 equal steps; null where unreadable'),
    hourly: z.array(
      z.object({
        seconds: z.number(),
        beats: z.int(),
        min: rateOrGap,
        mean: rateOrGap,
        max: rateOrGap,
        ventricular: z.int(),
        supraventricular: z.int(),
        pauses: z.int(),
        unreadablePercent: z.number(),
      }),
    ),
    pauses: z.object({ count: z.int(), longestSeconds: z.number().nullable() }),
    bradycardia: z.object({ episodes: z.int(), totalSeconds: z.number() }),
    tachycardia: z.object({ episodes: z.int(), totalSeconds: z.number() }),
    ventricular: Ectopy,
    supraventricular: Ectopy,
    atrialFibrillation: z.object({ episodes: z.int(), totalSeconds: z.number(), burdenPercent: z.number() }),
    variability: z.object({ sdnnMs: z.number(), rmssdMs: z.number() }).nullable(),
    events: z.array(HolterEvent).describe('Up to 50 of the most marked events of each kind, in time order'),
    suggestions: z.array(HolterSuggestion),
    criteria: HolterCriteria.optional().describe('What counted as a finding. Absent from older findings'),
  })
  .meta({ id: 'HolterFindings' });
export type HolterFindings = z.infer<typeof HolterFindings>;
