import { z } from 'zod';
import { EcgNotAssessed, EcgStatement } from './ecg-statements';

const measured = z.number().nullable();

export const EcgMeasurements = z
  .object({
    heartRate: measured,
    prMs: measured,
    qrsMs: measured,
    qtMs: measured,
    qtcMs: measured.describe('Bazett’s, in what BeatBox measured'),
    qtcFridericiaMs: measured.optional(),
    axisDegrees: measured.describe('Frontal QRS axis'),
  })
  .meta({ id: 'EcgMeasurements' });
export type EcgMeasurements = z.infer<typeof EcgMeasurements>;

/** The values that a person may correct. The two QTcs follow from them. */
export const EcgMeasure = z.enum(['heartRate', 'prMs', 'qrsMs', 'qtMs', 'axisDegrees']);
export type EcgMeasure = z.infer<typeof EcgMeasure>;

export const EcgPattern = z
  .object({
    rhythm: z.enum(['sinus', 'fibrillation', 'flutter']).nullable(),
    paced: z.enum(['atrium', 'ventricle']).nullable(),
    bundle: z
      .enum(['right', 'left', 'neither'])
      .nullable()
      .describe('The block that the QRS is shaped like, however wide it is'),
    armLeadsReversed: z.boolean().nullable(),
  })
  .describe(
    'What the analysis saw in the trace, null where it could not tell. The statements follow from it and `measured`',
  );
export type EcgPattern = z.infer<typeof EcgPattern>;

export const EcgFindings = z
  .object({
    type: z.literal('ecg'),
    durationSeconds: z.number().nullable().describe('Null for a PDF from the cart, which has no samples'),
    leads: z.array(z.string()),
    derivedLeads: z.array(z.string()).describe('Limb leads that were computed from the others'),
    measured: EcgMeasurements.nullable().describe('Measured by BeatBox, with any corrections'),
    cart: EcgMeasurements.nullable().describe('As the cart wrote them in the file'),
    // Findings stored before BeatBox interpreted ECGs have none of the following.
    statements: z
      .array(EcgStatement)
      .optional()
      .describe('Preliminary until a doctor signs. None says that an ECG is normal'),
    cartStatements: z.array(z.string()).optional().describe('The cart’s own interpretation, line by line'),
    notAssessed: z
      .array(EcgNotAssessed)
      .optional()
      .describe('The analysis says nothing about these, whether or not they are there'),
    analysisVersion: z.string().optional(),
    pattern: EcgPattern.optional(),
    qrsOnsetSeconds: z.number().optional().describe('Of a typical beat. PR ends there, and QRS and QT start there'),
    corrected: z.array(EcgMeasure).optional().describe('The measurements that a person changed'),
  })
  .meta({ id: 'EcgFindings' });
export type EcgFindings = z.infer<typeof EcgFindings>;
