import { z } from 'zod';
import { fhirResource, line, route } from '../core';
import { VIEW_PROCEDURE, VIEW_REPORT_PAGE } from '../procedures/kinds';

export const MAX_FHIR_PAGE = 100;

/** A search parameter. The CapabilityStatement is made from these. */
function parameter(type: 'token' | 'string' | 'reference' | 'date', description: string): z.ZodOptional<z.ZodString> {
  return line(200).optional().meta({ description, 'x-fhir-type': type });
}

function period(of: string): z.ZodOptional<z.ZodType<string | string[], string | string[]>> {
  const description = `${of}. Takes eq, ge, gt, le or lt, and can be given twice`;
  return z
    .union([line(50), z.array(line(50)).max(2)], 'Expected one or two dates')
    .optional()
    .meta({ description, 'x-fhir-type': 'date' });
}

// In a query string, an unescaped + is a space.
const Format = z.strictObject({
  _format: z
    .string()
    .regex(/^(json|application\/(fhir[+ ])?json)$/, 'Only JSON is offered')
    .optional(),
});

const Search = Format.extend({
  _id: parameter('token', 'One id'),
  _count: z.coerce.number().int().min(1).default(50).describe(`A page holds up to ${MAX_FHIR_PAGE}, whatever is asked`),
  _cursor: z.string().max(2000).optional().describe('Set by the `next` link'),
});
export type FhirSearch = z.output<typeof Search>;

const StudySearch = Search.extend({
  patient: parameter('reference', 'The patient'),
  subject: parameter('reference', 'The same as patient'),
  code: parameter('token', 'One code or several'),
  status: parameter('token', 'One status or several'),
  _lastUpdated: period('The last change to the procedure'),
});
export type FhirStudySearch = z.output<typeof StudySearch>;

const ResultSearch = StudySearch.extend({
  'based-on': parameter('reference', 'The ServiceRequest'),
  category: parameter('token', 'One category or several'),
  date: period('The start of the recording'),
});
export type FhirResultSearch = z.output<typeof ResultSearch>;

export const FHIR_SEARCHES = {
  Patient: Search.extend({
    identifier: parameter(
      'token',
      'The Medicare number, or the record number, whose system is urn:uuid: and the id of the lab',
    ),
    name: parameter('string', 'Parts of the name, in any order'),
    family: parameter('string', 'The start of the last name'),
    given: parameter('string', 'The start of the first name'),
    birthdate: parameter('date', 'One whole date'),
    gender: parameter('token', 'One gender'),
  }),
  ServiceRequest: StudySearch.extend({ authored: period('The enrolment') }),
  DiagnosticReport: ResultSearch.extend({ issued: period('The signature, or a later change such as a reissue') }),
  Observation: ResultSearch,
  Device: Search.extend({ identifier: parameter('token', 'The serial number') }),
};
export type FhirType = keyof typeof FHIR_SEARCHES;
export type FhirQuery<Type extends FhirType> = z.output<(typeof FHIR_SEARCHES)[Type]>;

const ACCESS = {
  Patient: 'view:patient',
  ServiceRequest: VIEW_PROCEDURE,
  DiagnosticReport: VIEW_REPORT_PAGE,
  Observation: VIEW_REPORT_PAGE,
  Device: 'view-devices:businessunit',
} as const;

const Params = z.strictObject({ id: z.string().regex(/^[A-Za-z0-9.-]{1,64}$/, 'Expected a FHIR id') });
const inName = (type: FhirType): string => type.replace(/\B[A-Z]/g, '-$&').toLowerCase();

type Resource<Type extends string> = ReturnType<typeof fhirResource<Type>>;
type Read<Type extends FhirType> = ReturnType<
  typeof route<typeof Params, typeof Format, undefined, undefined, Resource<Type>>
>;
type Find<Type extends FhirType> = ReturnType<
  typeof route<undefined, (typeof FHIR_SEARCHES)[Type], undefined, undefined, Resource<'Bundle'>>
>;

function read<Type extends FhirType>(type: Type): Read<Type> {
  return route(`integrations.read-fhir-${inName(type)}`, `GET /fhir/${type}/{id}`, {
    summary: `Read one FHIR ${type}`,
    access: ACCESS[type],
    params: Params,
    query: Format,
    reply: fhirResource(type),
  });
}

function search<Type extends FhirType>(type: Type): Find<Type> {
  return route(`integrations.search-fhir-${inName(type)}`, `GET /fhir/${type}`, {
    summary: `Search FHIR ${type}s`,
    access: ACCESS[type],
    query: FHIR_SEARCHES[type],
    reply: fhirResource('Bundle'),
  });
}

export const readFhirPatient = read('Patient');
export const readFhirServiceRequest = read('ServiceRequest');
export const readFhirDiagnosticReport = read('DiagnosticReport');
export const readFhirObservation = read('Observation');
export const readFhirDevice = read('Device');

export const searchFhirPatients = search('Patient');
export const searchFhirServiceRequests = search('ServiceRequest');
export const searchFhirDiagnosticReports = search('DiagnosticReport');
export const searchFhirObservations = search('Observation');
export const searchFhirDevices = search('Device');

export const getFhirCapabilities = route('integrations.get-fhir-capabilities', 'GET /fhir/metadata', {
  summary: "Read the FHIR server's CapabilityStatement",
  access: 'public',
  effect: 'lookup',
  query: Format,
  reply: fhirResource('CapabilityStatement'),
});

export const readFhirExtension = route('integrations.read-fhir-extension', 'GET /fhir/StructureDefinition/{id}', {
  summary: "Read the definition of one of BeatBox's FHIR extensions",
  access: 'public',
  effect: 'lookup',
  params: Params,
  query: Format,
  reply: fhirResource('StructureDefinition'),
});
