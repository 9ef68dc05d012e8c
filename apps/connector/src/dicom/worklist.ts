import type { Schemas } from '@beatbox/client';
import { DateTime } from 'luxon';

/** Attributes by their DICOM keywords. A sequence is a list. */
export type Elements = Record<string, unknown>;

const STEP = 'ScheduledProcedureStepSequence';
const NAMES = { ecg: 'Resting ECG', holter: 'Holter', abp: 'Ambulatory blood pressure' };
const SEXES = { female: 'F', male: 'M', other: 'O', unknown: '' };

/** A backslash would part two values, and a caret or an equals sign two parts of a name. */
const short = (text: string | null | undefined, length = 64): string =>
  (text ?? '')
    .replace(/[\\\s]+/g, ' ')
    .slice(0, length)
    .toWellFormed();
const nameOf = (...parts: (string | null)[]): string =>
  short(parts.map((part) => (part ?? '').replace(/[\^=]/g, ' ')).join('^'));

export function worklistItem(order: Schemas['Order'], zone: string): Elements {
  const { patient, accessionNumber, type } = order;
  // An order with no time is for now, so a cart that asks for today's finds it.
  const start = (order.scheduledAt ? DateTime.fromISO(order.scheduledAt) : DateTime.now()).setZone(zone);
  const description = short(order.code?.display ?? NAMES[type]);
  return {
    PatientName: nameOf(patient.lastName, patient.firstName),
    PatientID: short(patient.mrn),
    PatientBirthDate: patient.dateOfBirth.replaceAll('-', ''),
    PatientSex: SEXES[patient.sex],
    AccessionNumber: accessionNumber,
    PlacerOrderNumberImagingServiceRequest: short(order.placerNumber),
    StudyInstanceUID: `2.25.${BigInt(`0x${order.id.replaceAll('-', '')}`)}`,
    RequestedProcedureID: accessionNumber,
    RequestedProcedureDescription: description,
    RequestedProcedurePriority: order.urgent ? 'STAT' : 'ROUTINE',
    ReasonForTheRequestedProcedure: short(order.indications),
    RequestingPhysician: nameOf(order.orderingClinician),
    ReferringPhysicianName: nameOf(order.referringDoctor),
    [STEP]: [
      {
        Modality: type === 'abp' ? 'OT' : 'ECG',
        ScheduledProcedureStepStartDate: start.toFormat('yyyyMMdd'),
        ScheduledProcedureStepStartTime: start.toFormat('HHmmss'),
        ScheduledProcedureStepID: accessionNumber,
        ScheduledProcedureStepDescription: description,
        ScheduledProcedureStepStatus: 'SCHEDULED',
      },
    ],
  };
}

/** dcmjs gives a person's name as an object, or a list of them. */
function textOf(value: unknown): string {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  return String(
    (typeof first === 'object' ? (first as { Alphabetic?: string } | null)?.Alphabetic : first) ?? '',
  ).trim();
}

/** `*` is any run of characters, and `?` any one. Each piece is sought once, so no pattern is slow. */
function fitsPattern(pattern: string, text: string): boolean {
  const pieces = pattern.split('*');
  let from = 0;
  return pieces.every((piece, index) => {
    const source = piece.replace(/[\\^$.+()[\]{}|/]/g, '\\$&').replaceAll('?', '.');
    const found = new RegExp(`${index === 0 ? '^' : ''}${source}${index === pieces.length - 1 ? '$' : ''}`, 'iu').exec(
      text.slice(from),
    );
    from += found ? found.index + found[0].length : 0;
    return found !== null;
  });
}

function fits(keyword: string, wanted: string, value: string): boolean {
  if (!wanted || wanted === '*') return true;
  if (/(Date|Time)$/.test(keyword)) {
    const [from, to = from] = wanted.replace(/\.\d+/g, '').split('-');
    return value >= from && value.slice(0, to.length) <= to;
  }
  if (!/Name$|Physician$/.test(keyword)) return fitsPattern(wanted, value);
  const parts = value.split('^');
  return (
    wanted.split('^').every((part, index) => !part || fitsPattern(part, parts[index] ?? '')) ||
    fitsPattern(wanted, value)
  );
}

/** The attributes that a query asks for, if the item matches it. Any station may take any order. */
export function answerTo(query: Elements, item: Elements): Elements | undefined {
  const answer: Elements = {};
  for (const [keyword, wanted] of Object.entries(query)) {
    if (!/^[A-Z][A-Za-z]+$/.test(keyword) || keyword === 'SpecificCharacterSet') continue;
    const value = item[keyword];
    if (keyword === STEP) {
      const [step] = value as Elements[];
      const asked = (wanted as Elements[] | null)?.[0] ?? {};
      const found = Object.keys(asked).some((name) => /^[A-Z]/.test(name)) ? answerTo(asked, step) : step;
      if (!found) return undefined;
      answer[keyword] = [found];
    } else if (typeof value === 'string' && !fits(keyword, textOf(wanted), value)) return undefined;
    else if (keyword === 'ScheduledStationAETitle') answer[keyword] = textOf(wanted).replace(/[*?]/g, '');
    else answer[keyword] = value ?? (keyword.endsWith('Sequence') ? [] : null);
  }
  return answer;
}
