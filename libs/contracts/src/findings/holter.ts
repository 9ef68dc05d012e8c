import { z } from 'zod';
import { HolterEvent, HolterSymptom } from './holter-events';
import { HolterSuggestion, Triage, TriageThresholds } from './triage';

// Times are seconds from the start of the recording. An optional figure is absent from findings that predate it.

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
  .describe(
    'A silence is quiet signal with no beat, and no proven pause: asystole or a lead that is off, until a person decides',
  );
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
  triageThresholds: TriageThresholds.optional().describe('Those of the lab, likewise'),
});
export type HolterCriteria = z.infer<typeof HolterCriteria>;

const Run = z.object({ seconds: z.number(), beats: z.int(), heartRate: z.number().nullable() });

const Episodes = z.object({ episodes: z.int(), totalSeconds: z.number() });
const Burden = Episodes.extend({ burdenPercent: z.number() });

const Ectopy = z.object({
  beats: z.int(),
  couplets: z.int(),
  runs: z.int(),
  burdenPercent: z.number(),
  longestRun: Run.optional().describe('The run with the most beats. Absent with no runs, and from older findings'),
  fastestRun: Run.optional().describe(
    'The run with the highest mean rate. Absent with no runs, and from older findings',
  ),
  sustainedTachycardia: Episodes.optional(),
  bigeminy: Episodes.optional(),
  trigeminy: Episodes.optional(),
});

export const NotAssessed = z.enum([
  'st-segment',
  'av-block',
  'qt-interval',
  'pacemaker-function',
  'ventricular-fibrillation',
  'pacing',
]);
export type NotAssessed = z.infer<typeof NotAssessed>;

/** The version of findings that name none. */
export const FIRST_ANALYSIS_VERSION = '1.0';

/** What a version of the analysis does not look for. A person may still have marked it. */
export function notAssessedBy(analysisVersion = FIRST_ANALYSIS_VERSION): NotAssessed[] {
  const always: NotAssessed[] = ['st-segment', 'av-block', 'qt-interval', 'pacemaker-function'];
  return analysisVersion === FIRST_ANALYSIS_VERSION ? [...always, 'ventricular-fibrillation', 'pacing'] : always;
}

const rateOrGap = z.number().nullable();

export const HolterFindings = z
  .object({
    type: z.literal('holter'),
    durationSeconds: z.number(),
    leads: z.array(z.string()),
    unreadablePercent: z.number(),
    beatCount: z.int(),
    heartRate: z
      .object({
        min: z.number(),
        mean: z.number(),
        max: z.number(),
        minAtSeconds: z.number(),
        maxAtSeconds: z.number(),
      })
      .describe('All 0 where no rate could be taken, as in a recording that is all fibrillation or silence'),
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
    bradycardia: Episodes,
    tachycardia: Episodes,
    ventricular: Ectopy,
    supraventricular: Ectopy,
    atrialFibrillation: Burden,
    atrialFlutter: Burden.optional().describe('As a person marked it. The analysis counts flutter as fibrillation'),
    avBlock: Episodes.optional().describe('As a person marked it'),
    ventricularFibrillation: Episodes.optional().describe('Flutter included'),
    asystole: Episodes.optional().describe('As a person marked it'),
    asystoleOrLeadOff: Episodes.optional().describe('Silences that nobody has decided on'),
    paced: z.object({ beats: z.int(), burdenPercent: z.number() }).optional(),
    variability: z.object({ sdnnMs: z.number(), rmssdMs: z.number() }).nullable(),
    events: z.array(HolterEvent).describe('Up to 50 of the most marked events of each kind, in time order'),
    suggestions: z.array(HolterSuggestion),
    triage: Triage.optional(),
    symptoms: z.array(HolterSymptom).optional(),
    symptomsLeftOut: z.int().optional().describe("The recorder's marks that were too many to list"),
    notAssessed: z.array(NotAssessed).optional().describe('The analysis does not look for these'),
    analysisVersion: z.string().optional(),
    criteria: HolterCriteria.optional().describe('What counted as a finding. Absent from older findings'),
  })
  .meta({ id: 'HolterFindings' });
export type HolterFindings = z.infer<typeof HolterFindings>;
