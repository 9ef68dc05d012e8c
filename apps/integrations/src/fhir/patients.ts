import { type FhirQuery, Id, type Page, type Patient, Sex } from '@beatbox/contracts';
import { invalid } from '@beatbox/platform';
import type * as fhir from '@medplum/fhirtypes';
import { z } from 'zod';
import { NOTHING } from './bundle';
import { asIdentifier, identifierType, some } from './elements';
import { admits, readString, readToken } from './parameters';
import type { Sources } from './sources';

const MEDICARE = 'http://ns.electronichealth.net.au/id/medicare-number';
const GENDERS = 'http://hl7.org/fhir/administrative-gender';

/** With no system, a value can be either of the numbers that a Patient lists. */
function readIdentifier(text?: string): { labId?: string; mrn?: string; medicare?: string; identifier?: string } {
  const { system, code } = readToken('identifier', text) ?? {};
  if (system === undefined) return { identifier: code || undefined };
  if (system !== MEDICARE) return { labId: system.replace(/^urn:uuid:/, ''), mrn: code || undefined };
  if (!code) throw invalid('identifier', 'Expected a Medicare number after its system');
  return { medicare: code };
}

export async function findPatients(
  { call, patients }: Sources,
  query: FhirQuery<'Patient'>,
): Promise<Page<fhir.Patient>> {
  const { _id: id, _count: limit, _cursor: cursor } = query;
  const { labId, ...number } = readIdentifier(query.identifier);
  const dateOfBirth = query.birthdate?.replace(/^eq/, '');
  if (!z.iso.date().optional().safeParse(dateOfBirth).success)
    throw invalid('birthdate', 'Expected one whole date, such as 1960-05-17');
  const sexes = Sex.options.filter((code) => admits(query.gender, { system: GENDERS, code }));
  if (query.gender && sexes.length !== 1) throw invalid('gender', `Expected one of ${Sex.options.join(', ')}`);
  if ([id, labId].some((one) => !Id.optional().safeParse(one).success)) return NOTHING;

  const page = await patients.listPatients(call, {
    query: {
      ...{ id, labId, dateOfBirth, limit, cursor },
      ...number,
      sex: query.gender ? sexes[0] : undefined,
      q: readString('name', query.name),
      lastName: readString('family', query.family),
      firstName: readString('given', query.given),
    },
  });
  return { ...page, items: page.items.map((patient) => toMerged(patient, id?.toLowerCase()) ?? toPatient(patient)) };
}

const DATE_ACCURACY = {
  url: 'http://hl7.org.au/fhir/StructureDefinition/date-accuracy-indicator',
  valueCoding: { system: 'https://healthterminologies.gov.au/fhir/CodeSystem/date-accuracy-indicator-1', code: 'EEE' },
};

function recordNumber(labId: string, value: string, use: 'usual' | 'old'): fhir.Identifier {
  return { use, type: identifierType('MR'), system: `urn:uuid:${labId}`, value };
}

/** A resource keeps the id that it was asked by, so a merged record points to its survivor. */
function toMerged(survivor: Patient, askedFor?: string): fhir.Patient | undefined {
  const merged = survivor.mergedRecords.find(({ id }) => id === askedFor);
  return (
    merged && {
      resourceType: 'Patient',
      id: merged.id,
      active: false,
      identifier: [recordNumber(survivor.labId, merged.mrn, 'old')],
      link: [{ type: 'replaced-by', other: { reference: `Patient/${survivor.id}` } }],
    }
  );
}

function toPatient(patient: Patient): fhir.Patient {
  const { id, labId, mrn, phone, email, address, medicare, mergedRecords } = patient;
  const { line1, line2, postcode, ...place } = address ?? {};
  return {
    resourceType: 'Patient',
    id,
    meta: { lastUpdated: patient.updatedAt },
    identifier: some<fhir.Identifier>(
      recordNumber(labId, mrn, 'usual'),
      ...mergedRecords.map((merged) => recordNumber(labId, merged.mrn, 'old')),
      medicare?.number && {
        type: identifierType('MC'),
        system: MEDICARE,
        value: `${medicare.number}${medicare.referenceNumber ?? ''}`,
      },
    ),
    name: [{ family: patient.lastName, given: some(patient.firstName) }],
    telecom: some<fhir.ContactPoint>(
      phone && { system: 'phone', value: phone },
      email && { system: 'email', value: email },
    ),
    gender: patient.sex,
    birthDate: patient.dateOfBirth,
    ...(patient.dateOfBirthEstimated && { _birthDate: { extension: [DATE_ACCURACY] } }),
    deceasedDateTime: patient.dateOfDeath ?? undefined,
    address: some(
      Object.keys(address ?? {}).length > 0 && { line: some(line1, line2), ...place, postalCode: postcode },
    ),
    managingOrganization: { identifier: asIdentifier(labId) },
    link: some(
      ...mergedRecords.map((merged) => ({ type: 'replaces' as const, other: { reference: `Patient/${merged.id}` } })),
    ),
  };
}
