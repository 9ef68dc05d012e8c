import type { Notice } from '../recording/notices';
import { RecordingError } from '../recording/recording';
import { MAX_HEADING_LENGTH, roleOf } from './columns';
import type { Section } from './sections';
import type { Cell, Row } from './table';
import { cellOf, isNumber } from './values';
import { MAX_COLUMNS } from './workbook';

/** A table's columns are not known. With `headings`, the sender can name them. */
export class UnknownColumnsError extends RecordingError {
  constructor(
    cause: string,
    readonly headings: readonly string[],
  ) {
    super(`${cause} Its headings are ${quoted(headings)}. Say which of them hold the time and the pressures.`);
  }
}

/** A row of units, and one that groups the columns, may come between the headings and the readings. */
const ROWS_ABOVE = 3;

const quoted = (headings: readonly string[]): string =>
  new Intl.ListFormat('en-AU').format(headings.map((text) => `"${text}"`));
const shown = (cell: Cell): string =>
  String(cell)
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim();
const isMeasure = (cell: Cell): boolean =>
  isNumber(cell) && parseFloat(String(cell)) >= 20 && parseFloat(String(cell)) <= 300;

/**
 * The headings above the first row that has two pressures. They will be quoted, so a title that names the patient must
 * not pass for them: headings stand over every number of that row, differ from one another, and hold no id or date.
 */
export function headingsIn(rows: readonly Row[]): string[] {
  const first = rows.findIndex(
    ({ cells }) =>
      cells.filter(isMeasure).length >= 2 || cells.some((cell) => /^\d{2,3} ?\/ ?\d{2,3}$/.test(String(cell))),
  );
  if (first < 0) return [];
  const valued = [...rows[first].cells.keys()].filter((column) => /^\d/.test(String(rows[first].cells[column])));
  const candidates = rows
    .slice(Math.max(0, first - ROWS_ABOVE), first)
    .filter((row) => valued.filter((column) => cellOf(row, column) === '').length <= Number(cellOf(row, 0) === ''));
  const isHeading = (text: string): boolean =>
    text.length <= MAX_HEADING_LENGTH && /[\p{L}#]/u.test(text) && !/\d{3}|\d[-/.:]\d/.test(text);
  const found = candidates
    .map(({ cells }) => cells.slice(0, MAX_COLUMNS).map(shown).filter(Boolean))
    .filter((texts) => texts.length >= 2 && texts.every(isHeading));
  return [...new Set(found.findLast((texts) => new Set(texts).size === texts.length) ?? found.at(0))];
}

/** A heart rate under a heading that is not known would otherwise be lost unnoticed. */
export function unreadColumns({ headings, columns, rows }: Section): Notice[] {
  if (columns.heartRate !== undefined) return [];
  const unread = headings.cells.slice(0, MAX_COLUMNS).filter((cell, column) => {
    const isTaken =
      Object.values(columns).includes(column) || roleOf(cell) || /^(|(map|pp|mean)\b.*)$/i.test(shown(cell));
    return !isTaken && rows.filter((row) => isMeasure(cellOf(row, column))).length > 0.8 * rows.length;
  });
  if (unread.length === 0) return [];
  const names = quoted(unread.slice(0, 5).map((cell) => shown(cell).slice(0, MAX_HEADING_LENGTH).toWellFormed()));
  return [{ code: 'column-unread', text: `No heart rate was read. Columns that were not recognised: ${names}.` }];
}
