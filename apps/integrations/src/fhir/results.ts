import {
  type FhirQuery,
  Id,
  type Page,
  ProcedureType,
  signatureLine,
  type SignedStudy,
  type StudyQuery,
  warningOf,
} from '@beatbox/contracts';
import type { Coding, DiagnosticReport, Observation } from '@medplum/fhirtypes';
import { cartStatementsOf, SERVICE_SECTIONS, statementsOf, STUDY_CODES } from '../results/codes';
import {
  cautionsOf,
  IDENTITY_CAUTION,
  type Measure,
  type Measurement,
  measurementsOf,
  MEASURES,
} from '../results/measurements';
import { NOTHING } from './bundle';
import { apiUrl, asIdentifier, codingOf, conceptOf, some, TERMINOLOGY } from './elements';
import { extensions } from './extensions';
import { orderIdentifiers } from './orders';
import { admits, readPeriod, readReference } from './parameters';
import type { Sources } from './sources';
import { findInStudies, labOf, patientOf } from './studies';

// A DiagnosticReport and its Observations are made from the latest signed report, and never from a draft.

const WITHDRAWN = 'entered-in-error';
const IN_DOUBT = 'preliminary';
const statusOf = (amended: boolean): 'amended' | 'final' => (amended ? 'amended' : 'final');
const sectionOf = (type: ProcedureType): Coding => ({ system: `${TERMINOLOGY}/v2-0074`, code: SERVICE_SECTIONS[type] });
const observationId = ({ id }: SignedStudy, { code }: Measure): string => `${id}.${code}`;

/** FHIR requires a heart rate to be a vital sign. */
function categoryOf({ unit }: Measure): Coding {
  const isVital = unit === '/min' || unit === 'mm[Hg]';
  return { system: `${TERMINOLOGY}/observation-category`, code: isVital ? 'vital-signs' : 'procedure' };
}

export async function findReports(
  sources: Sources,
  query: FhirQuery<'DiagnosticReport'>,
): Promise<Page<DiagnosticReport>> {
  if (!Id.optional().safeParse(query._id).success) return NOTHING;
  const isWanted = (type: ProcedureType): boolean =>
    admits(query.code, codingOf(STUDY_CODES[type])) && admits(query.category, sectionOf(type));
  return findInStudies(sources.call, query, {
    ids: some(query._id) ?? [],
    types: ProcedureType.options.filter(isWanted),
    list: signedStudies(sources, query, 'http://hl7.org/fhir/diagnostic-report-status'),
    resourcesOf: (study) => [toReport(study, sources.call.can('download-report:procedure', study))],
  });
}

export async function findObservations(sources: Sources, query: FhirQuery<'Observation'>): Promise<Page<Observation>> {
  const [procedureId, code] = query._id?.split(/\.(.*)/) ?? [];
  if (query._id && !(code && Id.safeParse(procedureId).success)) return NOTHING;
  const isWanted = (measure: Measure): boolean =>
    (!code || code === measure.code) &&
    admits(query.code, codingOf(measure)) &&
    admits(query.category, categoryOf(measure));
  return findInStudies(sources.call, query, {
    ids: some(procedureId) ?? [],
    types: ProcedureType.options.filter((type) => MEASURES[type].some(isWanted)),
    list: signedStudies(sources, query, 'http://hl7.org/fhir/observation-status'),
    resourcesOf: (study) =>
      measurementsOf(study.findings)
        .filter(isWanted)
        .map((measurement) => toObservation(study, measurement)),
  });
}

function signedStudies(
  { call, procedures }: Sources,
  query: FhirQuery<'DiagnosticReport'>,
  statusSystem: string,
): (common: StudyQuery) => Promise<SignedStudy[]> {
  const filters = {
    amended: [false, true].filter((amended) => admits(query.status, { system: statusSystem, code: statusOf(amended) })),
    withdrawn: admits(query.status, { system: statusSystem, code: WITHDRAWN }),
    identityInDoubt: admits(query.status, { system: statusSystem, code: IN_DOUBT }),
    basedOn: readReference('based-on', 'ServiceRequest', query['based-on']).at(0),
    recorded: readPeriod('date', query.date),
    signed: readPeriod('issued', query.issued),
  };
  return (common) => procedures.listSignedStudies(call, { ...common, ...filters });
}

function cautionsAbout({ identityInDoubt, findings, synthetic, untimed }: SignedStudy): string[] {
  return [...(identityInDoubt ? [IDENTITY_CAUTION] : []), ...cautionsOf(findings, synthetic, untimed)];
}

type Shared = 'meta' | 'basedOn' | 'subject' | 'effectiveDateTime' | 'issued' | 'performer';

function sharedBy(
  study: SignedStudy,
): Pick<DiagnosticReport, Shared> &
  Pick<Observation, Shared> & { status: 'amended' | 'final' | typeof WITHDRAWN | typeof IN_DOUBT } {
  const testData = { system: `${TERMINOLOGY}/v3-ActReason`, code: 'HTEST', display: 'test health data' };
  return {
    meta: { lastUpdated: study.updatedAt, security: some(study.synthetic && testData) },
    basedOn: [{ reference: `ServiceRequest/${study.order?.id ?? study.id}` }],
    status: study.withdrawal ? WITHDRAWN : study.identityInDoubt ? IN_DOUBT : statusOf(study.signature.version > 1),
    subject: patientOf(study),
    effectiveDateTime: study.recordedAt ?? undefined,
    issued: study.issuedAt,
    performer: [labOf(study)],
  };
}

function toReport(study: SignedStudy, mayDownload: boolean): DiagnosticReport {
  const { id, type, findings, signature, withdrawal, attentionNote } = study;
  const { version, signer, onBehalfOf, amendment } = signature;
  const results = measurementsOf(findings).map((measurement) => ({
    reference: `Observation/${observationId(study, measurement)}`,
    display: measurement.display,
  }));
  return {
    resourceType: 'DiagnosticReport',
    id,
    ...sharedBy(study),
    extension: extensions({
      'report-version': version,
      amendment,
      withdrawal: withdrawal && warningOf(withdrawal),
      'immediate-attention': attentionNote,
      'cart-statement': cartStatementsOf(findings),
      caution: cautionsAbout(study),
    }),
    identifier: [asIdentifier(id), ...orderIdentifiers(study.order)],
    category: [{ coding: [sectionOf(type)] }],
    code: conceptOf(STUDY_CODES[type]),
    resultsInterpreter: some(onBehalfOf, signer)?.map((person) => ({
      type: 'Practitioner',
      identifier: asIdentifier(person.id),
      display: signatureLine(person),
    })),
    result: some(...results),
    conclusion: study.conclusion ?? undefined,
    conclusionCode: some(
      ...statementsOf(findings).map(({ coded, text }) => ({ coding: coded && [codingOf(coded)], text })),
    ),
    presentedForm: some(
      mayDownload && {
        contentType: 'application/pdf',
        url: apiUrl(`/procedures/${id}/report.pdf${withdrawal ? '' : `?version=${version}`}`),
        title: `${withdrawal ? 'Withdrawn' : 'Signed'} report, version ${version}`,
      },
    ),
  };
}

function toObservation(study: SignedStudy, measurement: Measurement): Observation {
  const { value, unit } = measurement;
  return {
    resourceType: 'Observation',
    id: observationId(study, measurement),
    ...sharedBy(study),
    category: [{ coding: [categoryOf(measurement)] }],
    code: conceptOf(measurement),
    valueQuantity: { value, unit, system: 'http://unitsofmeasure.org', code: unit },
    note: some(...cautionsAbout(study).map((text) => ({ text }))),
    device: study.deviceId ? { reference: `Device/${study.deviceId}` } : undefined,
  };
}
