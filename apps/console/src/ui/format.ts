export interface Place {
  country: string;
  timeZone: string;
}

const DATE = { day: 'numeric', month: 'short', year: 'numeric' } as const;
const TIME = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;

const formats = new Map<string, Intl.DateTimeFormat>();

/** English as a country writes it. Where it has no such form, the day comes first, as it does in most of the world. */
function localeOf(country: string): string {
  const { locale } = new Intl.DateTimeFormat(`en-${country}`).resolvedOptions();
  return locale === 'en' && country !== 'US' ? 'en-GB' : locale;
}

/** Dates and times as one lab reads them, on the 24-hour clock of the reports. */
export class Calendar {
  constructor(
    readonly place: Place,
    /** For a reader who could take a time to be in another zone. */
    private readonly namesZone = false,
  ) {}

  /** A calendar date, such as a date of birth, which is the same in every zone. */
  day(date: string): string {
    return this.format(date, { ...DATE, timeZone: 'UTC' });
  }

  born({ dateOfBirth, dateOfBirthEstimated }: { dateOfBirth: string; dateOfBirthEstimated?: boolean }): string {
    return `${this.day(dateOfBirth)}${dateOfBirthEstimated ? ' (estimated)' : ''}`;
  }

  month(month: string): string {
    return this.format(month, { month: 'short', year: 'numeric', timeZone: 'UTC' });
  }

  moment(instant: string | number): string {
    return this.format(instant, { ...DATE, ...TIME, timeZoneName: this.namesZone ? 'short' : undefined });
  }

  /** To the second, with the zone named. */
  exactly(instant: string | number): string {
    return this.format(instant, { ...DATE, ...TIME, second: '2-digit', timeZoneName: 'short' });
  }

  clock(instant: string | number, seconds = false): string {
    return this.format(instant, { ...TIME, second: seconds ? '2-digit' : undefined });
  }

  /** In whole years, on the lab's day of that moment. */
  age(dateOfBirth: string, at: string | number = Date.now()): number {
    const day = new Date(at).toLocaleDateString('sv', { timeZone: this.place.timeZone });
    return Number(day.slice(0, 4)) - Number(dateOfBirth.slice(0, 4)) - (day.slice(5) < dateOfBirth.slice(5) ? 1 : 0);
  }

  private format(instant: string | number, options: Intl.DateTimeFormatOptions): string {
    const { country, timeZone } = this.place;
    const key = JSON.stringify([country, timeZone, options]);
    const format = formats.get(key) ?? new Intl.DateTimeFormat(localeOf(country), { timeZone, ...options });
    formats.set(key, format);
    return format.format(new Date(instant));
  }
}

/** An input reports the years 0002, 0020 and 0202 on the way to 2026. */
export function isWholeDate(text = ''): boolean {
  return /^(189|19\d|2[01]\d)\d-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

export function duration(seconds: number): string {
  if (seconds < 10) return `${number(seconds, 1)} s`;
  if (seconds < 59.5) return `${number(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
  return `${number(seconds / 86_400, 1)} days`;
}

export function number(value: number | null | undefined, maximumFractionDigits = 0): string {
  return value == null ? '–' : value.toLocaleString('en', { maximumFractionDigits });
}

export function fileSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${number(bytes / 1000 ** power, 1)} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}

export const plural = (count: number, noun: string): string =>
  count === 1 ? noun : `${noun.replace(/(?<![aeiou])y$/, 'ie')}s`;

export function counted(count: number, noun: string): string {
  return `${number(count)} ${plural(count, noun)}`;
}

/** `sent-for-review` as "Sent for review". */
export function words(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
}

export const yesOrNo = (answer?: boolean | null): string | null => (answer == null ? null : answer ? 'Yes' : 'No');

interface Named {
  firstName: string;
  lastName: string;
}

export const listedName = ({ firstName, lastName }: Named): string =>
  firstName ? `${lastName}, ${firstName}` : lastName;
export const fullName = ({ firstName, lastName }: Named): string => `${firstName} ${lastName}`.trim();

export const keysOf = <Key extends string>(names: Record<Key, unknown>): Key[] => Object.keys(names) as Key[];

/** Choices for a select, from names that read well as words. */
export function choices<Name extends string>(
  names: readonly Name[],
  label: (name: Name) => string = words,
): { value: Name; label: string }[] {
  return names.map((value) => ({ value, label: label(value) }));
}

export function named(records: readonly { id: string; name: string }[] = []): { value: string; label: string }[] {
  return records.map(({ id, name }) => ({ value: id, label: name }));
}
