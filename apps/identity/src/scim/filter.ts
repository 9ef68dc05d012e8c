import { Problem } from '@beatbox/platform';
import { type Compare, type Filter, parse } from 'scim2-parse-filter';
import { type Attribute, follow } from './schemas';
import { valuesAt } from './values';

export type Test = (value: unknown) => boolean;

const refused = (detail: string): Problem => new Problem(400, 'invalid-filter', detail);

export function parseFilter(text: string): Filter {
  // The parser's time doubles with each line break in a string that is left open.
  if (text.includes('\n')) throw refused('A filter must be on one line.');
  try {
    return parse(text);
  } catch {
    // The parser's own message would quote the filter.
    throw refused('The filter is malformed. It should read like: userName eq "pat@example.com"');
  }
}

/** The parser undoes no escape but that of a quotation mark. */
export function operandOf({ compValue }: Compare): Compare['compValue'] {
  if (typeof compValue !== 'string' || !compValue.includes('\\')) return compValue;
  try {
    const text = JSON.parse(`"${compValue.replaceAll('"', '\\"')}"`) as string;
    return text.includes('\0') ? compValue : text;
  } catch {
    return compValue;
  }
}

/** The `eq` tests that everything which passes the filter must pass. */
export function equalitiesOf(filter: Filter): Compare[] {
  if (filter.op === 'and') return filter.filters.flatMap(equalitiesOf);
  return filter.op === 'eq' ? [filter] : [];
}

const COMPARISONS: Record<Exclude<Compare['op'], 'ne'>, (value: string, operand: string) => boolean> = {
  eq: (value, operand) => value === operand,
  co: (value, operand) => value.includes(operand),
  sw: (value, operand) => value.startsWith(operand),
  ew: (value, operand) => value.endsWith(operand),
  gt: (value, operand) => value > operand,
  ge: (value, operand) => value >= operand,
  lt: (value, operand) => value < operand,
  le: (value, operand) => value <= operand,
};

/** Compiles a filter on values of an attribute. A name that is not kept is refused, so that it never reads as "nobody". */
export function testOf(filter: Filter, within: Attribute): Test {
  if (filter.op === 'not') {
    const inner = testOf(filter.filter, within);
    return (value) => !inner(value);
  }
  if ('filters' in filter) {
    const tests = filter.filters.map((part) => testOf(part, within));
    return (value) => tests[filter.op === 'and' ? 'every' : 'some']((test) => test(value));
  }
  const steps = follow(within, filter.attrPath);
  if (!steps) throw refused('The filter names an attribute that is not kept. See /Schemas.');
  const last = steps[steps.length - 1];
  if (filter.op === 'pr') return (value) => valuesAt(value, steps).length > 0;
  if (filter.op === '[]') {
    const inner = testOf(filter.valFilter, last);
    return (value) => valuesAt(value, steps).some(inner);
  }
  // Entra asks `members eq "…"`, which is about their values.
  if (last.type === 'complex') return testOf({ ...filter, attrPath: `${filter.attrPath}.value` }, within);
  if (filter.op === 'ne') return testOf({ op: 'not', filter: { ...filter, op: 'eq' } }, within);
  const operand = operandOf(filter);
  if (operand === null) return (value) => valuesAt(value, steps).length === 0;
  const compare = COMPARISONS[filter.op];
  const wanted = comparable(last, operand);
  return (value) => valuesAt(value, steps).some((found) => compare(comparable(last, found), wanted));
}

function comparable({ type, caseExact }: Attribute, value: unknown): string {
  const text = String(value);
  if (type !== 'dateTime') return caseExact ? text : text.toLowerCase();
  if (Number.isNaN(Date.parse(text))) throw refused('The filter compares a time with something that is not one.');
  return new Date(text).toISOString();
}
