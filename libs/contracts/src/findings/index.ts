import { z } from 'zod';
import { AbpFindings } from './abp';
import { EcgFindings } from './ecg';
import { HolterFindings } from './holter';

export * from './abp';
export * from './abp-edits';
export * from './ecg';
export * from './ecg-edits';
export * from './ecg-statements';
export * from './holter';
export * from './holter-edits';
export * from './holter-events';
export * from './holter-views';
export * from './triage';
export * from './waveform';

/** What a lab or an outside processing centre reports beside its own PDF. */
export const SuppliedFindings = z
  .strictObject({
    type: z.literal('supplied').default('supplied'),
    summary: z.string().trim().min(1).max(10_000),
    beatCount: z.int().min(0).max(10_000_000).optional(),
    heartRate: z
      .strictObject({ min: z.int().min(0).max(400), mean: z.int().min(0).max(400), max: z.int().min(0).max(400) })
      .optional(),
  })
  .meta({ id: 'SuppliedFindings' });
export type SuppliedFindings = z.infer<typeof SuppliedFindings>;

/** So that nobody reads a supplied analysis's silence on these as normal. */
export const SUPPLIED_CAVEAT =
  'Not assessed, unless the supplied analysis says so: ST segment, AV block, QT interval, pacemaker function.';

export const Findings = z
  .discriminatedUnion('type', [HolterFindings, EcgFindings, AbpFindings, SuppliedFindings])
  .meta({ id: 'Findings' });
export type Findings = z.infer<typeof Findings>;

/** The figures of a study, without its series. */
export const FindingsSummary = z.discriminatedUnion('type', [
  HolterFindings.omit({ trend: true, hourly: true, events: true, symptoms: true, symptomsLeftOut: true }),
  EcgFindings,
  AbpFindings.omit({ readings: true }),
  SuppliedFindings,
]);
export type FindingsSummary = z.infer<typeof FindingsSummary>;
export * from './holter-names';
