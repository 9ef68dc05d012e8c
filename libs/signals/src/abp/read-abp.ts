import type { PressureColumns } from '@beatbox/contracts';
import type { Notice } from '../recording/notices';
import { RecordingError, type ByteSource } from '../recording/recording';
import { decodeText, marksSynthetic } from '../recording/text';
import { checkNothingAbove, checkReadings, checkRepeats } from './checks';
import { RepeatedColumnError } from './columns';
import { headingsIn, UnknownColumnsError, unreadColumns } from './headings';
import { valuesOf } from './marks';
import { checkNoOtherTable, readingRows } from './reading-rows';
import { sectionsOf, type Section } from './sections';
import { candidateTables, contentOf, type Table } from './table';
import { instantsOf, type TimelineOptions } from './timeline';
import { timesOf } from './times';
import type { Values } from './values';

/** One inflation of the cuff. */
export interface AbpAttempt extends Values {
  /** An ISO instant in UTC. */
  at: string;
}

export interface ReadAbpOptions extends TimelineOptions {
  /** The headings of columns that would not be recognised. */
  columns?: PressureColumns;
  /** Receives what the reader doubts. */
  notices?: Notice[];
}

const MAX_READINGS = 2000;

/** The attempts in a CSV file or xlsx workbook, oldest first. */
export async function readAbp(file: ByteSource, options: ReadAbpOptions): Promise<AbpAttempt[]> {
  const studies: AbpAttempt[][] = [];
  let headings: string[] = [];
  for await (const table of candidateTables(file)) {
    const sections = namedSections(table, options.columns);
    if (sections.length > 0) studies.push(readTable(table, sections, options));
    else headings = [headings, headingsIn(table.rows)].sort((a, b) => b.length - a.length)[0];
  }
  if (studies.length > 1) throw new RecordingError('More than one sheet holds readings. Send one study at a time.');
  if (studies.length === 0 && headings.length > 0) {
    const cause = Object.values(options.columns ?? {}).some(Boolean)
      ? 'The file has no row with all the headings that were named, a time and both pressures.'
      : "No blood pressure readings were found, since the file's columns were not all recognised.";
    throw new UnknownColumnsError(cause, headings);
  }
  if (studies.length === 0) {
    throw new RecordingError(
      'No blood pressure readings were found. The file must be CSV or xlsx, with headings for the time and the ' +
        'systolic and diastolic pressures, such as "Date", "Time", "Systolic" and "Diastolic".',
    );
  }
  return studies[0];
}

/** Whether the first line marks the study as generated, as a comment marks a WFDB header. */
export async function isSyntheticAbp(file: ByteSource): Promise<boolean> {
  return marksSynthetic(decodeText(await contentOf(file)));
}

function namedSections({ rows }: Table, named: PressureColumns | undefined): Section[] {
  try {
    return sectionsOf(rows, named);
  } catch (error) {
    const headings = error instanceof RepeatedColumnError ? headingsIn(rows) : [];
    throw headings.length > 0 ? new UnknownColumnsError((error as Error).message, headings) : error;
  }
}

function readTable(table: Table, sections: readonly Section[], options: ReadAbpOptions): AbpAttempt[] {
  checkNothingAbove(table, sections[0]);
  const parts = sections
    .map((whole) => ({ whole, readings: { ...whole, rows: readingRows(whole, table) } }))
    .filter(({ readings }) => readings.rows.length > 0);
  const rows = parts.flatMap(({ readings }) => readings.rows);
  if (rows.length === 0) throw new RecordingError('The file has headings but no readings.');
  if (rows.length > MAX_READINGS) throw new RecordingError(`A study may have at most ${MAX_READINGS} readings.`);

  checkNoOtherTable(table, rows, sections);
  for (const { readings } of parts) checkReadings(readings, table);
  const values = parts.flatMap(({ readings }) => valuesOf(readings));
  const context = { ...options, from1904: table.from1904 };
  const times = parts.flatMap(({ readings, whole }) => timesOf(readings, whole.rows, context));
  if (times.length > 1 && times.every(({ timeMs }) => timeMs === 0)) {
    throw new RecordingError('The readings have dates but no times of day.');
  }
  const attempts = instantsOf(times, options).map((instant, index) => ({
    at: new Date(instant).toISOString(),
    ...values[index],
  }));
  checkRepeats(attempts, rows);
  options.notices?.push(...unreadColumns(parts[0].readings));
  // Readings in the same minute keep the order in which they were taken, also in a file that runs newest first.
  if (attempts[0].at > attempts[attempts.length - 1].at) attempts.reverse();
  return attempts.sort((a, b) => a.at.localeCompare(b.at));
}
