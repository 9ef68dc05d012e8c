import type { Hl7Settings, ReportContent } from '@beatbox/contracts';
import { DateTime } from 'luxon';
import { type Field, Repeated, segment } from './encoding';

// What our messages have in common.

export const SENDER = 'BEATBOX';
const SEXES = { female: 'F', male: 'M', other: 'O', unknown: 'U' };

export type Identity = ReportContent['patient'];

export interface Envelope {
  controlId: string;
  receiver: Pick<Hl7Settings, 'receivingApplication' | 'receivingFacility' | 'assigningAuthority'>;
  lab: { id: string; name: string; timeZone: string };
}

export function timeIn({ lab }: Envelope, at?: string | null): Field {
  return at && DateTime.fromISO(at, { zone: lab.timeZone }).toFormat('yyyyMMddHHmmssZZZ');
}

export function header(envelope: Envelope, type: [code: string, trigger: string, structure: string]): string {
  const { controlId, receiver, lab } = envelope;
  return segment('MSH', {
    3: SENDER,
    4: [lab.name, lab.id, 'UUID'],
    5: receiver.receivingApplication,
    6: receiver.receivingFacility,
    7: timeIn(envelope, new Date().toISOString()),
    9: type,
    10: controlId,
    11: 'P',
    12: '2.5.1',
    18: 'UNICODE UTF-8',
  });
}

/** A record number is unique only within its lab. */
export function recordNumber({ receiver, lab }: Envelope, mrn: string): Field {
  return [mrn, null, null, [receiver.assigningAuthority, lab.id, 'UUID'], 'MR'];
}

export function identifiers(envelope: Envelope, { id, mrn }: Identity): Field {
  return new Repeated([recordNumber(envelope, mrn), [id, null, null, SENDER, 'PI']]);
}

export function patientSegment(envelope: Envelope, patient: Identity, place = 1): string {
  return segment('PID', {
    1: place,
    3: identifiers(envelope, patient),
    5: [patient.lastName, patient.firstName],
    7: patient.dateOfBirth.replaceAll('-', ''),
    8: SEXES[patient.sex],
  });
}
