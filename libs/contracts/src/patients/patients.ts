import { z } from 'zod';
import {
  Actor,
  Email,
  domainEvent,
  Flag,
  Id,
  IdParams,
  Instant,
  line,
  pageOf,
  paging,
  paragraphs,
  route,
  rpc,
  several,
} from '../core';
import { Insurance, Medicare } from './cover';
import { FirstName, PastDate, PatientState, PatientSummary, RecordNumber, Sex } from './identity';

const Address = z
  .strictObject({
    line1: line(200),
    line2: line(200),
    city: line(100),
    state: line(100),
    postcode: line(20),
    country: line(100),
  })
  .partial()
  .meta({ id: 'Address' });

const identity = {
  mrn: RecordNumber,
  firstName: FirstName.nullish(),
  lastName: line(100),
  dateOfBirth: PastDate,
  dateOfBirthEstimated: z.boolean().optional(),
  sex: Sex,
};

export const PatientDetails = z.strictObject({
  heightCm: z.number().min(20).max(280).nullable(),
  weightKg: z.number().min(0.2).max(700).nullable(),
  phone: line(40).nullable(),
  email: Email.nullable(),
  address: Address.nullable(),
  medicare: Medicare.nullable(),
  insurance: Insurance.nullable(),
  dateOfDeath: PastDate.nullable(),
});
export type PatientDetails = z.infer<typeof PatientDetails>;

export const MergedRecords = z
  .array(z.object({ id: Id, mrn: z.string() }))
  .describe('The duplicates that were merged into this patient. Their ids and record numbers lead here');

export const Patient = PatientSummary.extend({
  ...PatientDetails.shape,
  mergedRecords: MergedRecords,
  createdAt: Instant,
  updatedAt: Instant,
}).meta({
  id: 'Patient',
});
export type Patient = z.infer<typeof Patient>;

export const LikelyDuplicate = PatientSummary.extend({
  likeness: z.array(z.enum(['name-and-birth-date', 'medicare-card'])),
}).meta({ id: 'LikelyDuplicate' });
export type LikelyDuplicate = z.infer<typeof LikelyDuplicate>;

const SavedPatient = Patient.extend({
  likelyDuplicates: z
    .array(LikelyDuplicate)
    .describe('A warning: up to 10 others in the tenant, that you may view, who may be the same person'),
}).meta({ id: 'SavedPatient' });

export const createPatient = route('patients.create', 'POST /patients', {
  summary: 'Register a patient',
  access: 'create:patient',
  body: PatientDetails.partial().extend({ labId: Id, ...identity }),
  reply: SavedPatient,
  status: 201,
});

export const getPatient = route('patients.get', 'GET /patients/{id}', {
  summary: 'Read a patient',
  description: 'The id of a merged record gives the patient that it was merged into, who has another `id`.',
  access: 'view:patient',
  callers: ['procedures'],
  params: IdParams,
  reply: Patient,
});

export const editPatient = route('patients.edit', 'PATCH /patients/{id}', {
  summary: 'Change a patient',
  description:
    'Only the fields given change, and null clears an optional one. A correction of identity carries into signed reports.',
  access: 'edit:patient',
  params: IdParams,
  body: PatientDetails.extend({
    ...identity,
    reason: paragraphs(1000).describe(
      'Needed to correct name, record number, sex or birth date once a report was signed',
    ),
    version: z.int().describe('If given, the change is refused when the patient has changed since'),
  }).partial(),
  reply: SavedPatient,
});

export const listPatients = route('patients.list', 'GET /patients', {
  summary: 'List and search patients, by last name',
  access: 'view:patient',
  callers: ['integrations', 'procedures'],
  query: z.strictObject({
    ...paging,
    q: z
      .string()
      .max(200)
      .optional()
      .describe('Parts of the name in any order, the record number, the birth date or the Medicare number'),
    id: Id.optional(),
    labId: Id.optional(),
    lastName: line(200).optional().describe('The start of the last name'),
    firstName: line(200).optional().describe('The start of the first name'),
    sex: Sex.optional(),
    mrn: RecordNumber.optional().describe('The whole record number'),
    medicare: line(200)
      .optional()
      .describe('The Medicare number, followed by the reference number if the patient has one'),
    identifier: line(200).optional().describe('Either `mrn` or `medicare`'),
    dateOfBirth: z.iso
      .date()
      .refine((date) => date >= '0001', 'There is no year 0')
      .optional(),
  }),
  reply: pageOf(Patient),
});

export const listLikelyDuplicates = route('patients.list-likely-duplicates', 'GET /patients/likely-duplicates', {
  summary: 'Look for likely duplicates of a patient',
  description: "Up to 10 patients of the lab's tenant that you may view.",
  access: 'view:patient',
  query: z.strictObject({
    labId: Id,
    firstName: FirstName.optional(),
    lastName: line(100),
    dateOfBirth: PastDate,
    dateOfBirthEstimated: Flag.optional(),
    medicareNumber: z.string().max(20).optional(),
    medicareReference: z.coerce.number().int().min(1).max(9).optional(),
    exceptId: Id.optional().describe('Leaves out this patient, and the records that are linked to them'),
  }),
  reply: pageOf(LikelyDuplicate),
});

export const listPatientNames = route('patients.list-names', 'GET /patients/names', {
  summary: 'Read the names of patients',
  description: 'Those that you may not view are left out. A merged record has its own name.',
  access: 'view:patient',
  query: z.strictObject({ ids: several(Id, 100).optional() }),
  reply: pageOf(PatientSummary),
});

/** A merged record's id gives the survivor, unless it is wanted `asStored`. */
export const lookUpPatient = rpc('patients.look-up', {
  callers: ['procedures', 'integrations'],
  input: IdParams.extend({ asStored: z.boolean().optional() }),
  reply: PatientState.nullable(),
});

/** The patients on these Medicare cards that the caller may view. The numbers stay in the patients service. */
export const lookUpCardHolders = rpc('patients.look-up-card-holders', {
  callers: ['procedures'],
  access: 'view:patient',
  input: z.object({ cards: z.array(z.string()).max(20) }),
  reply: z.array(z.object({ id: Id, card: z.string() })),
});

/** A patient's identity, after each change to it, and after a merge or a link. */
export const patientChanged = domainEvent(
  'patients.changed',
  PatientState.extend({ actor: Actor, reason: z.string().nullable() }),
);
