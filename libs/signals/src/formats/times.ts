import type { Notice } from '../recording/notices';

type DateParts = readonly [year: number, month: number, day: number];
type ClockParts = readonly [...DateParts, hour: number, minute: number, second: number];

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** EDF's rule for a year of two digits. */
const FIRST_SHORT_YEAR = 85;

/** `YYYY-MM-DD`, or undefined where there is no such day. */
export function calendarDay(...[year, month, day]: DateParts): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real && year >= 1900 && year < 2200 ? date.toISOString().slice(0, 10) : undefined;
}

/** `YYYY-MM-DDTHH:mm:ss`, or undefined where there is no such time. Writers that round up reach second 60, or 24:00. */
export function clockTime(...[year, month, day, hour, minute, second]: ClockParts): string | undefined {
  const date = calendarDay(year, month, day);
  const seconds = hour * 3600 + minute * 60 + Math.floor(second);
  const real = Math.min(hour, minute, second) >= 0 && minute < 60 && second < 61 && seconds <= 86_400;
  return date && real ? new Date(Date.parse(date) + seconds * 1000).toISOString().slice(0, 19) : undefined;
}

/** `YYYYMMDDHHmm[ss][.f][±HHmm]`, as DICOM and HL7 write a time, or with ISO 8601's separators. The offset is kept. */
export function compactTime(text: string | undefined): string | undefined {
  const [, year, month, day, hour, minute, second = 0, offsetHours, offsetMinutes = '00'] =
    /^(\d{4})[-.]?(\d\d)[-.]?(\d\d)[T ]?(\d\d):?(\d\d):?(\d\d)?(?:\.\d*)? ?(?:([-+][01]\d):?([0-5]\d))?/.exec(
      text?.trim().replace(/Z$/, '+0000') ?? '',
    ) ?? [];
  const time = clockTime(Number(year), Number(month), Number(day), Number(hour), Number(minute), Number(second));
  return time && offsetHours ? `${time}${offsetHours}:${offsetMinutes}` : time;
}

/**
 * A date in the order that its format prescribes, unless it can be read in only one other way: it starts with its
 * year, names its month, or has a "month" above 12. With no order given, `01/02/1960` is not read at all.
 */
export function writtenDay(text: string | undefined, order?: 'dmy' | 'mdy'): string | undefined {
  const words = (text ?? '').replace(/^\s*(\d{4})(\d\d)(\d\d)\d*/, '$1 $2 $3').match(/\d+|[a-z]{3,}/gi) ?? [];
  const named = words.findIndex((word) => MONTHS.includes(word.slice(0, 3).toLowerCase()));
  const [a, b, c] = words.map((word, at) =>
    at === named ? MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1 : Number(word),
  );
  if (words[0]?.length === 4 && named !== 0) return calendarDay(a, b, c);
  const year = words[2]?.length === 2 && order ? c + (c >= FIRST_SHORT_YEAR ? 1900 : 2000) : c;
  const [dayFirst, monthFirst] = [calendarDay(year, b, a), calendarDay(year, a, b)];
  if (named >= 0) return named === 0 ? monthFirst : dayFirst;
  if (dayFirst && monthFirst && dayFirst !== monthFirst) return order && (order === 'dmy' ? dayFirst : monthFirst);
  return dayFirst ?? monthFirst;
}

/** A day from `writtenDay`, and a time such as `09:30`, `9.30.00` or `9:30:00 PM`. */
export function writtenTime(day: string | undefined, time: string | undefined): string | undefined {
  const [, hours, minute, second = 0, half] =
    /^\s*(\d\d?)\W+(\d\d?)(?:\W+(\d\d?))?[.,\d]*\s*(?:([ap])\.?m)?/i.exec(time ?? '') ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const [year, month, date] = (day ?? '').split('-').map(Number);
  return clockTime(year, month, date, hour, Number(minute), Number(second));
}

/** Passes a start on, with a notice if there is none although the file's fields for it are not blank or zero. */
export function startFrom(
  start: string | undefined,
  fields: readonly (string | number | undefined)[],
  notices: Notice[],
): string | undefined {
  if (!start && fields.some((field) => (typeof field === 'number' ? field > 0 : /[1-9]/.test(field ?? '')))) {
    notices.push({
      code: 'start-unusable',
      text: 'The start that the file gives is not a whole, real date and time, so it was not used.',
    });
  }
  return start;
}
