import { Hl7Error, type Message } from './message';
import { readPatient, recordNumber, type StatedPatient } from './patient';

export type Purpose = 'order' | 'patient' | 'merge' | 'renumber';

const EVENTS: Record<Purpose, RegExp> = {
  order: /^(ORM\^(O01)?|OMG\^O19)$/,
  patient: /^ADT\^A(01|04|05|08|28|31)$/,
  merge: /^ADT\^A(18|30|34|36|39|40)$/,
  renumber: /^ADT\^A4[67]$/,
};

/** Undefined for a message that is not for us. */
export function purposeOf({ header, segments }: Message): Purpose | undefined {
  const type = header.text(9);
  const event = header.text(9, 2) || (type === 'ADT' && segments.find(({ name }) => name === 'EVN')?.text(1)) || '';
  return (Object.keys(EVENTS) as Purpose[]).find((purpose) => EVENTS[purpose].test(`${type}^${event}`));
}

export interface PatientEvent extends StatedPatient {
  /** The record number that a merge or a change retires. */
  formerMrn?: string;
}

/** The patients of an ADT message that have a record number of ours. A merge may have several. */
export function patientEventsIn(message: Message, authority?: string): PatientEvent[] {
  const segments = message.segments.filter(({ name }) => name === 'PID' || name === 'MRG');
  if (segments[0]?.name !== 'PID') throw new Hl7Error(100, 'The message has no PID segment');
  return segments.flatMap((pid, index): PatientEvent[] => {
    const patient = pid.name === 'PID' && readPatient(pid, authority);
    if (!patient) return [];
    if (purposeOf(message) === 'patient') return [patient];
    const mrg = segments.at(index + 1);
    if (mrg?.name !== 'MRG') throw new Hl7Error(100, 'The message has no MRG segment');
    return [{ ...patient, formerMrn: recordNumber(mrg, 1, 4, authority) }];
  });
}
