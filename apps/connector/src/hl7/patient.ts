import type { Body } from '@beatbox/client';
import { DateTime } from 'luxon';
import { Hl7Error, type Segment, type Value } from './message';

type Changes = Body<'patch', '/patients/{id}'>;
export type Identity = Pick<Changes, 'firstName' | 'lastName' | 'dateOfBirth' | 'sex'> & { mrn: string };
export type Details = Pick<Changes, 'phone' | 'address' | 'medicare'>;

/** What a PID segment says. What it leaves out is undefined, and what it erases is null. */
export interface StatedPatient {
  identity: Identity;
  details: Details;
}

const SEXES: Record<string, Identity['sex']> = {
  F: 'female',
  M: 'male',
  O: 'other',
  A: 'other',
  X: 'other',
  U: 'unknown',
};
/** The kinds in table 0203 that can be a record number, the best first. */
const KINDS = ['MR', 'MRN', 'PI', 'PT', ''];

/** The record number among repeated identifiers. Undefined if the stated authority gave none of them. */
export function recordNumber(
  segment: Segment,
  field: number,
  olderField: number,
  authority?: string,
): string | undefined {
  const place = `${segment.name}-${field}`;
  const [listed, older] = [field, olderField].map((number) => segment.all(number).filter((one) => one.text()));
  const given = listed.length > 0 ? listed : older;
  if (given.length === 0) throw new Hl7Error(101, `${place} has no identifier`);
  const isOurs = (one: Value): boolean =>
    !authority || [1, 2].some((part) => one.text(4, part).toLowerCase() === authority.toLowerCase());
  const ours = given.filter(isOurs);
  if (ours.length === 0) return undefined;
  const kind = KINDS.find((name) => ours.some((one) => one.text(5).toUpperCase() === name));
  const numbers = new Set(ours.filter((one) => one.text(5).toUpperCase() === kind).map((one) => one.text()));
  if (numbers.size === 1) return [...numbers][0];
  const advice = authority ? '' : ". Name its assigning authority with the connector's --authority";
  throw new Hl7Error(102, `${place} does not show which identifier is the record number${advice}`);
}

export function readPatient(pid: Segment, authority?: string): StatedPatient | undefined {
  const mrn = recordNumber(pid, 3, 2, authority);
  if (!mrn) return undefined;
  const names = pid.all(5);
  const name = names.find((one) => one.text(7) === 'L' && one.text(1) && one.text(2)) ?? names[0];
  const [lastName, firstName] = [name.text(1) || undefined, name.text(2) || undefined];
  const identity = {
    mrn,
    lastName,
    firstName,
    dateOfBirth: birthDate(pid.text(7)),
    sex: SEXES[pid.text(8).toUpperCase()],
  };
  return {
    identity,
    details: { phone: phoneOf(pid.all(13)[0]), address: addressOf(pid.all(11)[0]), medicare: medicareOf(pid.all(3)) },
  };
}

function birthDate(text: string): string | undefined {
  if (!text) return undefined;
  const date = DateTime.fromFormat(text.slice(0, 8), 'yyyyMMdd', { zone: 'utc' }).toISODate();
  if (!date) throw new Hl7Error(102, 'PID-7 is not a whole date, such as 19600517');
  return date;
}

function phoneOf(value: Value): Details['phone'] {
  return value.isErased
    ? null
    : value.text(1) || value.text(12) || `${value.text(6)} ${value.text(7)}`.trim() || undefined;
}

function addressOf(value: Value): Details['address'] {
  if (value.isErased) return null;
  // Some give the street's name, or its name and the number, as parts of their own.
  const [whole, street, number] = [1, 2, 3].map((part) => value.text(1, part));
  const line1 = whole.includes(street) && whole ? whole : `${whole || number} ${street}`.trim();
  const parts = [
    ['line1', line1],
    ...['line2', 'city', 'state', 'postcode', 'country'].map((name, index) => [name, value.text(index + 2)]),
  ];
  const given = parts.filter(([, text]) => text);
  return given.length > 0 ? (Object.fromEntries(given) as Details['address']) : undefined;
}

/** Australian systems add the patient's place on the card as an eleventh digit. */
function medicareOf(identifiers: Value[]): Details['medicare'] {
  const [, number, place] =
    /^(\d{10})([1-9])?$/.exec(identifiers.find((one) => one.text(5) === 'MC')?.text() ?? '') ?? [];
  return number ? { number, referenceNumber: place ? Number(place) : undefined } : undefined;
}
