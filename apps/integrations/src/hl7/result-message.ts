import { unitIdOf } from '@beatbox/access';
import { type Attention, type ReportContent, signatureLine, type StatusReason, warningOf } from '@beatbox/contracts';
import { cartStatementsOf, type Code, local, SERVICE_SECTIONS, statementsOf, STUDY_CODES } from '../results/codes';
import { cautionsOf, IDENTITY_CAUTION, measurementsOf } from '../results/measurements';
import { type Field, segment } from './encoding';
import { type Envelope, header, patientSegment, recordNumber, SENDER, timeIn } from './segments';

export interface Result extends Omit<Envelope, 'lab'> {
  report: ReportContent;
  /** When this version came to be. A reissue keeps the time of its signature. */
  issuedAt: string;
  /** Something was said of a version that has been sent before. */
  isUpdate?: boolean;
  withdrawal?: StatusReason | null;
  identityInDoubt?: boolean;
  attention?: Attention | null;
  earlierPatients?: ReportContent['patient'][];
  pdf?: Uint8Array;
}

const SYSTEMS = { loinc: 'LN', snomed: 'SCT', local: 'L' };

const coded = ({ system, code, display }: Code): string[] => [code, display, SYSTEMS[system]];
/** We hold a clinician's name as one text, which goes where the family name does. */
const named = (name: string | null): Field => [null, name];
const identify = ({ lastName, firstName, mrn }: ReportContent['patient']): string =>
  `${[lastName, firstName].filter(Boolean).join(', ')} (record number ${mrn})`;

/** A signed report as an ORU^R01 of HL7 2.5.1. */
export function resultMessage(result: Result): string {
  const { controlId, receiver, report, issuedAt, isUpdate, withdrawal, attention, earlierPatients = [], pdf } = result;
  const { procedureId, type, lab, patient, details, recording, findings, signature } = report;
  if (!signature) throw new TypeError('Only a signed report is sent');
  const envelope = { controlId, receiver, lab: { ...lab, id: unitIdOf(report.unitPath) } };
  const time = (at?: string | null): Field => timeIn(envelope, at);
  const order = [procedureId, SENDER];
  const { placerNumber, placerAuthority, accessionNumber, code: ordered } = report.order ?? {};
  const placer = placerNumber && [placerNumber, placerAuthority];
  const standing = signature.version === 1 && !isUpdate ? 'F' : 'C';
  // Table 0085: W is "posted as wrong, as for the wrong patient", and D is "delete".
  const status = withdrawal ? (withdrawal.status === 'retracted' ? 'W' : 'D') : standing;
  const earlierNumbers = [...new Set(earlierPatients.map(({ mrn }) => mrn))].filter((mrn) => mrn !== patient.mrn);
  const earlierNames = [...new Set(earlierPatients.map(identify))].filter((name) => name !== identify(patient));
  const statedTime = recording?.startedAt ?? details.hookUpAt;
  const observedAt = time(statedTime ?? recording?.uploadedAt);
  const { signer, onBehalfOf, amendment, version } = signature;
  const doctor = onBehalfOf ?? signer;

  const notes = [
    ...(withdrawal ? [warningOf(withdrawal)] : []),
    ...(result.identityInDoubt ? [IDENTITY_CAUTION] : []),
    ...(attention ? [`IMMEDIATE ATTENTION: ${attention.note}`] : []),
    ...cautionsOf(findings, recording?.synthetic, !statedTime),
    `Electronically signed by ${signatureLine(signer)}${onBehalfOf ? ` on behalf of ${signatureLine(onBehalfOf)}` : ''}`,
    ...(version > 1 ? [`Version ${version} replaces all earlier versions. ${amendment ?? ''}`.trim()] : []),
    ...earlierNames.map((name) => `An earlier version was issued for ${name}`),
  ];
  const observations: Record<number, Field>[] = [
    {
      2: 'FT',
      3: coded(local('conclusion', 'Conclusion')),
      5: withdrawal ? warningOf(withdrawal) : report.conclusion,
      8: attention && 'AA',
    },
    ...measurementsOf(findings).map((one) => ({ 2: 'NM', 3: coded(one), 5: one.value, 6: [one.unit, null, 'UCUM'] })),
    // OBX-4 tells apart the observations that share a code.
    ...statementsOf(findings).map((one, index) => ({
      2: 'CWE',
      3: coded(local('ecg-statement', 'ECG statement')),
      4: index + 1,
      5: one.coded ? coded(one.coded) : [null, one.text],
    })),
    ...cartStatementsOf(findings).map((text, index) => ({
      2: 'TX',
      3: coded(local('cart-statement', 'Unconfirmed statement of the cart')),
      4: index + 1,
      5: text,
    })),
    ...earlierNumbers.map((mrn, index) => ({
      2: 'CX',
      3: coded(local('earlier-identifier', 'Record number of an earlier version')),
      4: index + 1,
      5: recordNumber(envelope, mrn),
    })),
  ];
  if (pdf) {
    const data = Buffer.from(pdf).toString('base64');
    observations.push({ 2: 'ED', 3: coded(local('pdf', 'Signed report')), 5: [null, 'AP', 'PDF', 'Base64', data] });
  }

  return [
    header(envelope, ['ORU', 'R01', 'ORU_R01']),
    patientSegment(envelope, patient),
    segment('PV1', { 1: 1, 2: 'U', 8: named(details.referringDoctor) }),
    segment('ORC', { 1: 'RE', 2: placer, 3: order, 5: withdrawal ? 'CA' : 'CM', 12: named(details.orderingClinician) }),
    segment('OBR', {
      1: 1,
      2: placer,
      3: order,
      4:
        ordered && ordered.code !== STUDY_CODES[type].code
          ? [ordered.code, ordered.display, ordered.system, ...coded(STUDY_CODES[type])]
          : coded(STUDY_CODES[type]),
      5: attention && 'S',
      7: observedAt,
      16: named(details.orderingClinician),
      18: accessionNumber,
      22: time(issuedAt),
      24: SERVICE_SECTIONS[type],
      25: withdrawal ? 'X' : status,
      32: [[doctor.id, doctor.name, null, null, null, doctor.title]],
    }),
    ...notes.map((note, index) => segment('NTE', { 1: index + 1, 2: 'L', 3: note })),
    ...observations.map((fields, index) => segment('OBX', { ...fields, 1: index + 1, 11: status, 14: observedAt })),
  ].join('');
}
