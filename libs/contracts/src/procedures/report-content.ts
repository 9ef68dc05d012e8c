import { z } from 'zod';
import { Id, Instant, StoredFile, UnitPath } from '../core';
import { Findings } from '../findings';
import { ProcedureType } from './kinds';

const Named = z.object({ id: Id, name: z.string() });
const optionalText = z.string().nullable();

export const Signature = z
  .object({
    version: z.int().describe('1 for the first signed report of a procedure'),
    signer: Named,
    onBehalfOf: Named.nullable(),
    signedAt: Instant,
    amendment: z.string().nullable().describe('Why this version replaces the one before'),
  })
  .meta({ id: 'Signature' });
export type Signature = z.infer<typeof Signature>;

/** The query parameter that picks one. */
export const signedVersion = {
  version: z.coerce
    .number()
    .int()
    .min(1)
    .max(10_000)
    .optional()
    .describe('A signed version. Without it, the report as it stands now'),
};

/** Everything that a report is made from. Signing freezes one of these, and it never changes again. */
export const ReportContent = z.object({
  procedureId: Id,
  type: ProcedureType,
  unitPath: UnitPath,
  lab: z.object({
    name: z.string(),
    facilityName: z.string(),
    country: z.string(),
    timeZone: z.string(),
    logo: StoredFile.nullable(),
  }),
  patient: z.object({
    id: Id,
    mrn: z.string(),
    firstName: z.string(),
    lastName: z.string(),
    dateOfBirth: z.iso.date(),
    sex: z.enum(['female', 'male', 'other', 'unknown']),
  }),
  details: z.object({
    hookUpAt: Instant.nullable(),
    device: optionalText,
    indications: optionalText,
    reason: optionalText,
    medications: optionalText,
    referringDoctor: optionalText,
    orderingClinician: optionalText,
    pacemaker: z.boolean().nullable(),
    pastStroke: z.boolean().nullable(),
  }),
  recording: z
    .object({
      /** The files that hold samples, out of their zip if they came in one. None for ABP, or for a cart's PDF. */
      files: z.array(StoredFile),
      /** By the recorder's clock. Null where the file has none. */
      startedAt: Instant.nullable(),
      uploadedAt: Instant,
      synthetic: z.boolean(),
    })
    .nullable(),
  findings: Findings.nullable(),
  /** As the analysis found them. Its annotations add their templates and rhythms, and its first version kept none. */
  beats: StoredFile.nullable(),
  annotations: StoredFile.nullable(),
  /** How the edits have changed those. */
  corrections: StoredFile.nullable(),
  editors: z.array(Named.extend({ lastAt: Instant })).describe('Those whose edits stand in the findings'),
  strips: StoredFile.nullable(),
  /** A PDF from the cart, the lab or an outside centre. Its pages follow the report's own. */
  attachment: StoredFile.nullable(),
  conclusion: optionalText,
  signature: Signature.nullable(),
});
export type ReportContent = z.infer<typeof ReportContent>;
