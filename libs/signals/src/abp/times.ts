import { RecordingError } from '../recording/recording';
import type { Columns } from './columns';
import { withHalfDays } from './half-day';
import { withOtherDates } from './other-dates';
import type { Section } from './sections';
import { parseStamp, parseUnixTime, type Stamp } from './stamps';
import type { Row } from './table';
import type { Timed, TimelineOptions } from './timeline';
import { cellOf, timeCells } from './values';
import { withStatedZone } from './zones';

const EPOCHS: (number | undefined)[] = [1900, 1904, 1970].map((year) => Date.UTC(year, 0));

/** The row's time of day, if it has one. It is `sound` unless a date beside it cannot be read. */
export function clockOf(row: Row, columns: Columns, from1904: boolean): (Timed & { sound: boolean }) | undefined {
  const stamps = timeCells(row, columns).map((cell) => parseUnixTime(cell) ?? parseStamp(cell, from1904));
  // A date column in a workbook always has a time, which is midnight where a time column has the real one.
  const clocks = columns.time === undefined && columns.dateTime === undefined ? stamps : stamps.slice(0, 2);
  const clock = clocks.find((stamp): stamp is Stamp & { timeMs: number } => stamp?.timeMs !== undefined);
  // Programs that cannot store a time alone put it on the day from which they count.
  const date = stamps.find((stamp) => stamp?.date && !EPOCHS.includes(stamp.date.dmy))?.date;
  return clock && { ...clock, date, line: row.line, sound: date !== undefined || !stamps.includes(undefined) };
}

export function unreadableTime({ line }: Row): RecordingError {
  return new RecordingError(
    `The date or time on line ${line} is missing or cannot be read. Write it like 2024-03-27 14:30.`,
  );
}

/** When each reading was taken, from all that the table says of it. `allRows` has the rows between the readings too. */
export function timesOf(
  readings: Section,
  allRows: readonly Row[],
  context: TimelineOptions & { from1904: boolean },
): Timed[] {
  const times = readings.rows.map((row) => {
    const clock = clockOf(row, readings.columns, context.from1904);
    if (!clock?.sound) throw unreadableTime(row);
    return clock;
  });
  checkDatesAgree(times, readings, context.from1904);
  const dated = withOtherDates(withHalfDays(times, readings), readings, allRows, context);
  return withStatedZone(dated, readings, context.timeZone);
}

/** A time that was given the day of the export would override the real date beside it. */
function checkDatesAgree(times: readonly Timed[], { rows, columns }: Section, from1904: boolean): void {
  const differs = ({ date, offsetMs }: Timed, index: number): boolean => {
    const beside = parseStamp(cellOf(rows[index], columns.date), from1904)?.date;
    if (!date || !beside || offsetMs !== undefined) return false;
    return !Object.values(date).some((day) => day !== undefined && Object.values(beside).includes(day));
  };
  if (columns.time !== undefined && times.every(differs)) {
    throw new RecordingError(
      `Line ${rows[0].line} has one date in the date column and another with its time. Remove one.`,
    );
  }
}
