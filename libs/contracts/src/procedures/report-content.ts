import { z } from 'zod';
import { Id, Instant, StoredFile, UnitPath } from '../core';
import { Findings } from '../findings';
import { ProcedureType } from './kinds';
import { OrderReference } from './order-reference';

const Named = z.object({ id: Id, name: z.string() });
const optionalText = z.string().nullable();

const Signer = Named.extend({ title: optionalText.optional(), providerNumber: optionalText.optional() });
export type Signer = z.infer<typeof Signer>;

/** Such as "Dr Ada Example (provider number 2426621B)". */
export function signatureLine({ title, name, providerNumber }: Omit<Signer, 'id'>): string {
  return [title, name, providerNumber && `(provider number ${providerNumber})`].filter(Boolean).join(' ');
}

export const Notice = z
  .object({ code: z.string().describe('A stable name for the cause. More may be added'), text: z.string() })
  .meta({ id: 'Notice' });
export type Notice = z.infer<typeof Notice>;

export const Attention = z.object({
  note: z.string(),
  acknowledged: z.object({ by: z.string(), at: Instant }).nullable(),
});
export type Attention = z.infer<typeof Attention>;

export const Signature = z
  .object({
    version: z.int().describe('1 for the first signed report of a procedure'),
    signer: Signer,
    onBehalfOf: Signer.nullable(),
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
    address: optionalText.optional(),
    phone: optionalText.optional(),
    logo: StoredFile.nullable(),
  }),
  patient: z.object({
    id: Id,
    mrn: z.string(),
    firstName: z.string(),
    lastName: z.string(),
    dateOfBirth: z.iso.date(),
    dateOfBirthEstimated: z.boolean().optional(),
    sex: z.enum(['female', 'male', 'other', 'unknown']),
  }),
  order: OrderReference.nullish(),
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
  notices: z.array(Notice),
  attention: Attention.nullable(),
  conclusion: optionalText,
  signature: Signature.nullable(),
});
export type ReportContent = z.infer<typeof ReportContent>;
