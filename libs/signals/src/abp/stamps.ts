import { plain } from './columns';
import { monthNamed } from './months';
import type { Cell } from './table';

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

export type DateOrder = 'dmy' | 'mdy';
export type FieldOrder = DateOrder | 'ymd';

/** What a cell says of when a reading was taken. */
export interface Stamp {
  /** Midnight of the date, on a clock with no zone, under each order that gives a real date. */
  readonly date?: Readonly<Record<FieldOrder, number | undefined>>;
  readonly timeMs?: number;
  readonly offsetMs?: number;
  /** Whether the time came with AM or PM. */
  readonly marked?: boolean;
}

const WEEKDAY = /\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b[.,]?/;
const HALF_DAY = String.raw`(?: ?([ap])\.? ?m\.?)?`;
const ZONE = String.raw`(?: ?(z|utc|gmt|[-+]\d\d(?::?\d\d)?))?`;
const TIME = new RegExp(String.raw`(?:^|[ t_])(\d\d?)[:.h](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?${HALF_DAY}${ZONE}$`);
const SERIAL = /^(\d{5}([.,]\d+)?|0[.,]\d{3,})$/;
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);
const SERIAL_EPOCH_1904 = Date.UTC(1904, 0, 1);
const MAX_LENGTH = 60;

/** Undefined for a cell that is neither empty, a date, a time nor both. */
export function parseStamp(cell: Cell, from1904: boolean): Stamp | undefined {
  if (cell === '') return {};
  const text = plain(cell).replace(WEEKDAY, '').replace(/\s+/g, ' ').trim();
  if (text.length > MAX_LENGTH) return undefined;
  if (/^\d{8}$/.test(text)) return dateOnly(text.replace(/(....)(..)/, '$1-$2-'));
  if (typeof cell === 'number' || SERIAL.test(text)) return fromSerial(Number(text.replace(',', '.')), from1904);

  // 27.12.16 has the shape of a time too, and is far more often a date.
  const asDate = dateOnly(text);
  const time = TIME.exec(text);
  if (asDate || !time) return asDate;
  const [, hours, minutes, seconds = '0', half, zone] = time;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const timeMs = ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  if (Number(minutes) > 59 || Number(seconds) > 59 || timeMs > DAY_MS || (half && Number(hours) > 12)) return undefined;
  const before = text.slice(0, time.index).replace(/(,| at| -)$/, '');
  const date = before === '' ? {} : dateOnly(before);
  // No zone is so far behind UTC: 06:00-22:00 is a span of time.
  if (zone !== undefined && offsetOf(zone) < -DAY_MS / 2) return undefined;
  return (
    date && { ...date, timeMs, marked: half !== undefined, offsetMs: zone === undefined ? undefined : offsetOf(zone) }
  );
}

/** Seconds or milliseconds from 1970 in UTC. Ten digits that start with a 2 are more likely `YYMMDDHHmm`. */
export function parseUnixTime(cell: Cell): Stamp | undefined {
  const text = String(cell);
  if (!/^(1\d{9}(\.\d+)?|[1-3]\d{12})$/.test(text)) return undefined;
  const instant = Math.floor(Number(text) / (Number(text) > 1e11 ? 1000 : 1)) * 1000;
  return { date: inAnyOrder(instant - (instant % DAY_MS)), timeMs: instant % DAY_MS, offsetMs: 0 };
}

function offsetOf(zone: string): number {
  const [, sign = '+', hours = '0', minutes = '0'] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** A spreadsheet counts days from its epoch, and keeps a time alone as a fraction of a day. */
function fromSerial(serial: number, from1904: boolean): Stamp | undefined {
  const total = Math.round(serial * 86_400) * 1000;
  const timeMs = total % DAY_MS;
  if (serial >= 0 && serial < 3) return { timeMs };
  if (!(serial > 20_000 && serial < 100_000)) return undefined;
  return { date: inAnyOrder((from1904 ? SERIAL_EPOCH_1904 : SERIAL_EPOCH) + total - timeMs), timeMs };
}

function dateOnly(text: string): Stamp | undefined {
  const parts = text
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '')
    .split(/[-/., ]+/)
    .filter(Boolean);
  if (parts.length !== 3) return undefined;
  const [a, b, c] = parts;
  const named = (part: string): boolean => /^[a-z]+$/.test(part);
  let date: Stamp['date'];
  if (/^\d{4}$/.test(a)) date = inAnyOrder(midnight(a, b, c));
  else if (named(a)) date = inAnyOrder(midnight(c, a, b));
  else if (named(b)) date = inAnyOrder(midnight(c, b, a));
  else date = { dmy: midnight(c, b, a), mdy: midnight(c, a, b), ymd: midnight(a, b, c) };
  return Object.values(date).some((value) => value !== undefined) ? { date } : undefined;
}

function inAnyOrder(day: number | undefined): NonNullable<Stamp['date']> {
  return { dmy: day, mdy: day, ymd: day };
}

function midnight(yearText: string, monthText: string, dayText: string): number | undefined {
  if (!/^(19|20)?\d\d$/.test(yearText) || !/^\d\d?$/.test(dayText)) return undefined;
  const year = Number(yearText.padStart(4, Number(yearText) < 70 ? '20' : '19'));
  const month = /^\d\d?$/.test(monthText) ? Number(monthText) - 1 : monthNamed(monthText);
  const date = new Date(Date.UTC(year, month, Number(dayText)));
  return date.getUTCMonth() === month ? date.getTime() : undefined;
}
