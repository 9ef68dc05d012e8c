import {
  type FhirStudySearch,
  type Page,
  type ProcedureType,
  type Study,
  StudyKey,
  type StudyQuery,
} from '@beatbox/contracts';
import { type Call, readCursor, writeCursor } from '@beatbox/platform';
import type { Organization, Patient, Reference } from '@medplum/fhirtypes';
import { z } from 'zod';
import { asIdentifier } from './elements';
import { readPeriod, readReference } from './parameters';

// What the three types of resource that are made from procedures share.

/** The study that a page starts at, and how many of its resources the page before has shown. */
const Cursor = z.tuple([StudyKey, z.int().min(0)]);

interface Search<Row, Resource> {
  ids: string[];
  types: ProcedureType[];
  list: (query: StudyQuery) => Promise<Row[]>;
  resourcesOf: (study: Row) => Resource[];
}

/** A page of the resources that studies give, with those studies named for the audit trail. */
export async function findInStudies<Row extends Study, Resource>(
  call: Call,
  query: FhirStudySearch,
  { ids, types, list, resourcesOf }: Search<Row, Resource>,
): Promise<Page<Resource>> {
  const [startAt, shown = 0] = readCursor(query._cursor, Cursor) ?? [];
  const studies = await list({
    ...{ ids, types, startAt },
    patientIds: (['patient', 'subject'] as const).flatMap((name) => readReference(name, 'Patient', query[name])),
    updated: readPeriod('_lastUpdated', query._lastUpdated),
    limit: query._count + 1,
  });
  const found = studies
    .slice(0, query._count)
    .flatMap((study) => resourcesOf(study).map((resource, place) => ({ study, resource, place })))
    .filter(({ study, place }) => study.id !== startAt?.[1] || place >= shown);
  const page = found.slice(0, query._count);
  const { study: next, place } = found.at(query._count) ?? { study: studies.at(query._count), place: 0 };
  call.audit.include(...page.map(({ study }) => ({ ...study, type: 'procedure' })));
  return {
    items: page.map(({ resource }) => resource),
    nextCursor: next ? writeCursor([[next.createdAt, next.id], place]) : null,
  };
}

export function patientOf({ patientId, patient }: Study): Reference<Patient> {
  return { reference: `Patient/${patientId}`, display: `${patient.firstName} ${patient.lastName}`.trim() };
}

export function labOf({ labId, labName }: Study): Reference<Organization> {
  return { type: 'Organization', identifier: asIdentifier(labId), display: labName };
}
