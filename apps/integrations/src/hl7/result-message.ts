import { unitIdOf } from '@beatbox/access';
import type { Hl7Settings, ReportContent } from '@beatbox/contracts';
import { DateTime } from 'luxon';
import { cartStatementsOf, type Code, local, SERVICE_SECTIONS, statementsOf, STUDY_CODES } from '../results/codes';
import { cautionsOf, measurementsOf } from '../results/measurements';
import { type Field, Repeated, segment } from './encoding';

export interface Result {
  controlId: string;
  receiver: Pick<Hl7Settings, 'receivingApplication' | 'receivingFacility' | 'assigningAuthority'>;
  report: ReportContent;
  /** When this version came to be. A reissue keeps the time of its signature. */
  issuedAt: string;
  pdf?: Uint8Array;
}

const SENDER = 'BEATBOX';
const SYSTEMS = { loinc: 'LN', snomed: 'SCT', local: 'L' };
const SEXES = { female: 'F', male: 'M', other: 'O', unknown: 'U' };

const coded = ({ system, code, display }: Code): Field => [code, display, SYSTEMS[system]];
/** We hold a clinician's name as one text, which goes where the family name does. */
const named = (name: string | null): Field => [null, name];

/** A signed report as an ORU^R01 of HL7 2.5.1. */
export function resultMessage({ controlId, receiver, report, issuedAt, pdf }: Result): string {
  const { procedureId, type, lab, patient, details, recording, findings, signature } = report;
  if (!signature) throw new TypeError('Only a signed report is sent');
  const time = (at?: string | null): Field =>
    at && DateTime.fromISO(at, { zone: lab.timeZone }).toFormat('yyyyMMddHHmmssZZZ');
  const labId = unitIdOf(report.unitPath);
  const order = [procedureId, SENDER];
  const status = signature.version === 1 ? 'F' : 'C';
  const observedAt = time(recording?.startedAt ?? details.hookUpAt);
  const { signer, onBehalfOf, amendment, version } = signature;
  const doctor = onBehalfOf ?? signer;

  const notes = [
    ...cautionsOf(findings, recording?.synthetic),
    `Electronically signed by ${signer.name}${onBehalfOf ? ` on behalf of ${onBehalfOf.name}` : ''}`,
    ...(version > 1 ? [`Version ${version} replaces all earlier versions. ${amendment ?? ''}`.trim()] : []),
  ];
  const observations: Record<number, Field>[] = [
    { 2: 'FT', 3: coded(local('conclusion', 'Conclusion')), 5: report.conclusion },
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
  ];
  if (pdf) {
    const data = Buffer.from(pdf).toString('base64');
    observations.push({ 2: 'ED', 3: coded(local('pdf', 'Signed report')), 5: [null, 'AP', 'PDF', 'Base64', data] });
  }

  return [
    segment('MSH', {
      3: SENDER,
      4: [lab.name, labId, 'UUID'],
      5: receiver.receivingApplication,
      6: receiver.receivingFacility,
      7: time(new Date().toISOString()),
      9: ['ORU', 'R01', 'ORU_R01'],
      10: controlId,
      11: 'P',
      12: '2.5.1',
      18: 'UNICODE UTF-8',
    }),
    segment('PID', {
      1: 1,
      // A record number is unique only within its lab.
      3: new Repeated([
        [patient.mrn, null, null, [receiver.assigningAuthority, labId, 'UUID'], 'MR'],
        [patient.id, null, null, SENDER, 'PI'],
      ]),
      5: [patient.lastName, patient.firstName],
      7: patient.dateOfBirth.replaceAll('-', ''),
      8: SEXES[patient.sex],
    }),
    segment('PV1', { 1: 1, 2: 'U', 8: named(details.referringDoctor) }),
    segment('ORC', { 1: 'RE', 3: order, 5: 'CM', 12: named(details.orderingClinician) }),
    segment('OBR', {
      1: 1,
      3: order,
      4: coded(STUDY_CODES[type]),
      7: observedAt,
      16: named(details.orderingClinician),
      22: time(issuedAt),
      24: SERVICE_SECTIONS[type],
      25: status,
      32: [[doctor.id, doctor.name]],
    }),
    ...notes.map((note, index) => segment('NTE', { 1: index + 1, 2: 'L', 3: note })),
    ...observations.map((fields, index) => segment('OBX', { ...fields, 1: index + 1, 11: status, 14: observedAt })),
  ].join('');
}
