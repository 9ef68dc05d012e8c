import type { PressureColumns } from '@beatbox/contracts';
import { findColumns, headingOf, plain, roleOf, type Columns } from './columns';
import type { Cell, Row } from './table';
import { cellOf } from './values';
import { MAX_COLUMNS } from './workbook';

/** The rows that one row of headings describes. */
export interface Section {
  readonly headings: Row;
  readonly columns: Columns;
  readonly rows: readonly Row[];
}

/** Every column's index, with or without a heading. */
export function columnsIn({ headings, rows }: Section): number[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), headings.cells.length);
  return [...Array(Math.min(width, MAX_COLUMNS)).keys()];
}

/** Splits a table at each row of headings that differs from the last, since its columns may differ too. */
export function sectionsOf(rows: readonly Row[], named: PressureColumns = {}): Section[] {
  const sections: (Section & { rows: Row[] })[] = [];
  for (let index = 0; index < rows.length; index++) {
    const joined = Object.values(named).some(Boolean) ? undefined : joinHeadings(rows[index], rows.at(index + 1));
    if (joined) index++;
    const headings = joined ?? rows[index];
    const columns = findColumns(headings.cells, named);
    const current = sections.at(-1);
    if (!columns) current?.rows.push(headings);
    else if (!current || wording(current.headings) !== wording(headings))
      sections.push({ headings, columns, rows: [] });
  }
  return sections;
}

export function namesBothPressures({ cells }: Row): boolean {
  const roles = cells.map(roleOf);
  return roles.includes('systolic') && roles.includes('diastolic');
}

const wording = ({ cells }: Row): string => cells.map(plain).join('\t').trimEnd();
const isValue = (cell: Cell): boolean => /^\d\P{L}*$|\d:\d\d/u.test(String(cell));

/** Headings in two rows, such as "Blood pressure" over "Sys" and "Dia", as one row. */
function joinHeadings(upper: Row, lower: Row | undefined): Row | undefined {
  if (!lower || upper.cells.some(isValue) || !namesBothPressures(lower) || namesBothPressures(upper)) return undefined;
  const taken = new Set(lower.cells.map(roleOf));
  const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, column): Cell => {
    const [above, below] = [cellOf(upper, column), cellOf(lower, column)];
    if (roleOf(below)) return below;
    const isUnit = /^(|[hms]+|[dmyjt]+|min)$/.test(headingOf(below));
    const whole = isUnit ? `${above} (${below})` : `${above} ${below}`;
    return roleOf(whole) && !taken.has(roleOf(whole)) ? whole : below;
  });
  const usesUpper = cells.some((cell, column) => cell !== cellOf(lower, column));
  return usesUpper && findColumns(cells) ? { line: lower.line, cells } : undefined;
}
