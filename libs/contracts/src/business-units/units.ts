import { type Permission, UNIT_LEVELS, type UnitLevel } from '@beatbox/access';
import { z } from 'zod';
import {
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
  SERVICES,
  StoredFile,
  UnitPath,
} from '../core';
import { AbpThresholdSet, RateLimits, TriageThresholds } from '../findings';
import { ProcedureType } from '../procedures/kinds';

const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

const Country = z
  .string()
  .toUpperCase()
  .refine(
    (code) => /^[A-Z]{2}$/.test(code) && code !== 'ZZ' && regions.of(code),
    'Expected an ISO 3166 country code, such as AU',
  )
  .describe('ISO 3166-1 alpha-2');

function isTimeZone(timeZone: string): boolean {
  try {
    return /^[A-Za-z]/.test(new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone);
  } catch {
    return false;
  }
}

const TimeZone = z.string().max(64).refine(isTimeZone, 'Expected an IANA time zone, such as Australia/Sydney');

const ConclusionPhrase = z
  .strictObject({ text: paragraphs(500), type: ProcedureType.optional().describe('By default it is for all three') })
  .meta({ id: 'ConclusionPhrase' });

export const LabSettings = z.object({
  timeZone: TimeZone,
  address: line(200).nullable().describe('Printed on its reports, as is the phone number'),
  phone: line(40).nullable(),
  processingCentreId: Id.nullable().describe('Null for the built-in centre'),
  abpThresholds: AbpThresholdSet,
  rateLimits: RateLimits,
  triageThresholds: TriageThresholds,
  requireMedicare: z.boolean(),
  requireReview: z.boolean().describe("A report is signed only after a technician's review"),
  freshLoginMinutes: z
    .int()
    .min(1)
    .max(720)
    .nullable()
    .describe('Signing is 403 `fresh-login-required` if the signer gave their credentials longer ago than this'),
  conclusionPhrases: z.array(ConclusionPhrase).max(100).describe('Offered to whoever writes a conclusion'),
  closed: z.boolean().describe('A closed lab takes no enrolments. All else in it goes on'),
  contactEmails: z.array(Email).max(20).describe('Told of immediate attention, critical findings and repeat requests'),
});

export const Unit = z
  .object({
    id: Id,
    level: z.enum(UNIT_LEVELS),
    name: z.string(),
    country: z.string(),
    parentId: Id.nullable(),
    unitPath: UnitPath,
    createdAt: Instant,
  })
  .meta({ id: 'Unit' });
export type Unit = z.infer<typeof Unit>;

export const BillingEntity = Unit.extend({ requireTotp: z.boolean() }).meta({ id: 'BillingEntity' });
export const Facility = Unit.extend({ hasLogo: z.boolean() }).meta({ id: 'Facility' });
export const Lab = Facility.extend(LabSettings.shape).meta({ id: 'Lab' });
export type Lab = z.infer<typeof Lab>;

const named = z.strictObject({ name: line(120), country: Country });
const BillingEntityFields = named.extend({ requireTotp: z.boolean().optional() });
const LabFields = named.extend(LabSettings.partial().shape).extend({ timeZone: TimeZone });

export const UnitQuery = z.strictObject({
  ...paging,
  q: line(120).optional().describe('Part of the name, whatever its case and accents'),
  parentId: Id.optional(),
  within: Id.optional().describe('Only this unit and those below it'),
});

/** The four levels have the same four routes, and differ in their fields. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- inferred from the schemas
function unitRoutes<New extends z.ZodObject, Changes extends z.ZodObject, Shown extends z.ZodObject>(
  level: UnitLevel,
  collection: string,
  schemas: { create: New; edit: Changes; reply: Shown },
) {
  const { reply } = schemas;
  const noun = `${level === 'organisation' ? 'an' : 'a'} ${level.replace('-', ' ')}`;
  const write: Permission = `create-edit-${level}:businessunit`;
  const view: Permission = `view-${level}:businessunit`;
  return {
    create: route(`business-units.create-${level}`, `POST /${collection}`, {
      summary: `Create ${noun}`,
      access: write,
      body: schemas.create,
      reply,
      status: 201,
    }),
    edit: route(`business-units.edit-${level}`, `PATCH /${collection}/{id}`, {
      summary: `Change ${noun}`,
      ...(level === 'billing-entity' && {
        description: '`requireTotp` alone needs only `manage-security:businessunit`.',
      }),
      access: level === 'billing-entity' ? [write, 'manage-security:businessunit'] : write,
      params: IdParams,
      body: schemas.edit,
      reply,
    }),
    get: route(`business-units.get-${level}`, `GET /${collection}/{id}`, {
      summary: `Read ${noun}`,
      access: view,
      effect: 'lookup',
      params: IdParams,
      reply,
    }),
    list: route(`business-units.list-${collection}`, `GET /${collection}`, {
      summary: `List and search the ${collection.replace('-', ' ')} in reach`,
      access: view,
      effect: 'lookup',
      query: UnitQuery,
      reply: pageOf(reply),
    }),
  };
}

export const {
  create: createBillingEntity,
  edit: editBillingEntity,
  get: getBillingEntity,
  list: listBillingEntities,
} = unitRoutes('billing-entity', 'billing-entities', {
  create: BillingEntityFields.extend({ parentId: z.null().optional() }),
  edit: BillingEntityFields.partial(),
  reply: BillingEntity,
});

export const {
  create: createOrganisation,
  edit: editOrganisation,
  get: getOrganisation,
  list: listOrganisations,
} = unitRoutes('organisation', 'organisations', {
  create: named.extend({ parentId: Id }),
  edit: named.partial(),
  reply: Unit,
});

export const {
  create: createFacility,
  edit: editFacility,
  get: getFacility,
  list: listFacilities,
} = unitRoutes('facility', 'facilities', {
  create: named.extend({ parentId: Id }),
  edit: named.partial(),
  reply: Facility,
});

export const {
  create: createLab,
  edit: editLab,
  get: getLab,
  list: listLabs,
} = unitRoutes('lab', 'labs', { create: LabFields.extend({ parentId: Id }), edit: LabFields.partial(), reply: Lab });

/** The units with these ids, whoever asks. An unknown id is left out. */
export const lookUpUnits = rpc('business-units.look-up-units', {
  callers: [...SERVICES, 'cli'],
  input: z.object({ ids: z.array(Id).max(1000) }),
  reply: z.array(Unit.extend({ requireTotp: z.boolean(), version: z.int() })),
});

export const LabProfile = Lab.extend({
  facilityName: z.string(),
  logo: StoredFile.nullable().describe("The lab's own, or else its facility's"),
});
export type LabProfile = z.infer<typeof LabProfile>;

/** A lab with all that its procedures and reports depend on, whoever asks. */
export const lookUpLab = rpc('business-units.look-up-lab', {
  callers: SERVICES,
  input: IdParams,
  reply: LabProfile.nullable(),
});

/** A unit was created or changed. Events can arrive out of order: the one with the highest `version` stands. */
export const unitChanged = domainEvent(
  'business-units.unit-changed',
  Unit.extend({
    version: z.int(),
    timeZone: z.string().describe('Meant for a lab alone'),
    requireReview: z.boolean().default(false),
    requireTotp: z.boolean(),
  }),
);
