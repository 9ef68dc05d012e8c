import { z } from 'zod';

/** The most serious first. */
export const HolterEventKind = z.enum([
  'ventricular-fibrillation',
  'asystole',
  'asystole-or-lead-off',
  'sustained-ventricular-tachycardia',
  'pause',
  'ventricular-run',
  'av-block',
  'atrial-fibrillation',
  'atrial-flutter',
  'sustained-supraventricular-tachycardia',
  'supraventricular-run',
  'bradycardia',
  'tachycardia',
  'ventricular-couplet',
  'ventricular-bigeminy',
  'ventricular-trigeminy',
  'ventricular-beat',
  'supraventricular-couplet',
  'supraventricular-bigeminy',
  'supraventricular-trigeminy',
  'supraventricular-beat',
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

/** A symptom is set against the rhythm this long before and after it. */
export const SYMPTOM_REACH_SECONDS = 45;
export const MAX_SYMPTOMS = 200;

export const HolterSymptom = z
  .object({
    seconds: z.number(),
    text: z.string(),
    source: z.enum(['diary', 'recorder']),
    heartRate: z.object({ min: z.number(), max: z.number() }).nullable(),
    events: z.array(HolterEventKind).describe('The most serious first'),
    unreadablePercent: z.number(),
  })
  .describe(`A diary entry or a press of the recorder's button, with the rhythm within ${SYMPTOM_REACH_SECONDS} s`)
  .meta({ id: 'HolterSymptom' });
export type HolterSymptom = z.infer<typeof HolterSymptom>;
