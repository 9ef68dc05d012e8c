import { z } from 'zod';
import {
  Actor,
  Email,
  domainEvent,
  Id,
  IdParams,
  Instant,
  line,
  pageOf,
  paging,
  paragraphs,
  route,
  rpc,
  UnitPath,
} from '../core';
import { Insurance, Medicare } from './cover';

export const Sex = z.enum(['female', 'male', 'other', 'unknown']).meta({ id: 'Sex' });

/** The date in the first zone to reach it, so that no lab's newborn is refused. */
const latestToday = (): string => new Date(Date.now() + 14 * 3_600_000).toISOString().slice(0, 10);

const DateOfBirth = z.iso
  .date({ error: 'Expected a calendar date, such as 1960-05-17', abort: true })
  .refine((date) => date >= '1890' && date <= latestToday(), 'Must be between 1890 and today');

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

const identity = { mrn: line(64), firstName: line(100), lastName: line(100), dateOfBirth: DateOfBirth, sex: Sex };

export const PatientDetails = z.strictObject({
  heightCm: z.number().min(20).max(280).nullable(),
  weightKg: z.number().min(0.2).max(700).nullable(),
  phone: line(40).nullable(),
  email: Email.nullable(),
  address: Address.nullable(),
  medicare: Medicare.nullable(),
  insurance: Insurance.nullable(),
});
export type PatientDetails = z.infer<typeof PatientDetails>;

export const PatientSummary = z
  .object({ id: Id, labId: Id, unitPath: UnitPath, ...identity, dateOfBirth: z.iso.date(), version: z.int() })
  .meta({ id: 'PatientSummary' });
export type PatientSummary = z.infer<typeof PatientSummary>;

export const Patient = PatientSummary.extend({ ...PatientDetails.shape, createdAt: Instant, updatedAt: Instant }).meta({
  id: 'Patient',
});
export type Patient = z.infer<typeof Patient>;

const SavedPatient = Patient.extend({
  likelyDuplicates: z
    .array(PatientSummary)
    .describe('A warning: up to 10 others in the tenant, that you may view, with this name and birth date'),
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
  callers: ['integrations'],
  query: z.strictObject({
    ...paging,
    q: z.string().max(200).optional().describe('Parts of the name in any order, the record number or the birth date'),
    id: Id.optional(),
    labId: Id.optional(),
    lastName: line(200).optional().describe('The start of the last name'),
    firstName: line(200).optional().describe('The start of the first name'),
    sex: Sex.optional(),
    mrn: line(64).optional().describe('The whole record number'),
    dateOfBirth: z.iso
      .date()
      .refine((date) => date >= '0001', 'There is no year 0')
      .optional(),
  }),
  reply: pageOf(Patient),
});

export const lookUpPatient = rpc('patients.look-up', {
  callers: ['procedures'],
  input: IdParams,
  reply: PatientSummary.nullable(),
});

/** A patient's identity, after each change to it. */
export const patientChanged = domainEvent(
  'patients.changed',
  PatientSummary.extend({ actor: Actor, reason: z.string().nullable() }),
);
