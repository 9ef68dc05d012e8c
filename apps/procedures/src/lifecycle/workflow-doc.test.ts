import { PERMISSION_NAMES } from '@beatbox/access';
import { LIFECYCLE, type LifecycleRow, ProcedureStatus, PRECONDITIONS, preconditionsOf } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = 'docs/clinic/lifecycle.md';
const GENERATED = /(?<=<!-- prettier-ignore-start -->\n).*(?=<!-- prettier-ignore-end -->)/s;
const TYPE_NAMES = { holter: 'Holter', ecg: 'ECG', abp: 'ABP' };

const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(', ');

/** Rejecting and repeating start from nearly every status, so each is drawn once, from a box around those. */
function diagram(): string {
  const isSideExit = (to?: string): boolean => to === 'rejected' || to === 'repeat-requested';
  const arrows = LIFECYCLE.flatMap(({ action, from, to }) => {
    if (!to) return [];
    if (to === 'before') return from.map((status) => ({ action, ends: `${status} -.->|%| open` }));
    const starts = isSideExit(to) ? ['open'] : from.length > 0 ? from : ['start'];
    return starts.filter((start) => start !== to).map((start) => ({ action, ends: `${start} -->|%| ${to}` }));
  });
  const lines = [...Map.groupBy(arrows, ({ ends }) => ends)].map(
    ([ends, alike]) => `  ${ends.replace('%', alike[0].action)}`,
  );
  const nodes = ['  start(( ))', '  open([a status that the table allows])'];
  return ['```mermaid', 'flowchart TD', ...nodes, ...lines, '```'].join('\n');
}

function statusesIn(from: LifecycleRow['from']): string {
  const others = ProcedureStatus.options.filter((status) => !from.includes(status));
  if (others.length === 0) return 'any';
  return others.length < 4 ? `any but ${code(others)}` : code(from);
}

function table(): string {
  const rows = LIFECYCLE.map(({ action, types, from, to, permission }, index) => [
    code([action]),
    types?.map((type) => TYPE_NAMES[type]).join(', ') ?? 'all',
    statusesIn(from),
    to === 'before' ? 'the status before' : to ? code([to]) : 'no change',
    permission ? code([permission]) : 'no user does this',
    preconditionsOf(LIFECYCLE[index])
      .map((name) => PRECONDITIONS[name])
      .join('; '),
  ]);
  const headings = ['Action', 'Types', 'From', 'To', 'Permission', 'Only'];
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

describe('the lifecycle table', () => {
  it(`is what ${PAGE} shows (run this with UPDATE_DOCS=1 to rewrite it)`, () => {
    const current = `\n${diagram()}\n\n${table()}\n\n`;
    if (process.env['UPDATE_DOCS']) writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(GENERATED, current));
    expect(GENERATED.exec(readFileSync(PAGE, 'utf8'))?.[0]).toBe(current);
  });

  it('has an action for every permission of procedures and the report page, viewing aside', () => {
    const ours = PERMISSION_NAMES.filter((name) => /^(?!view-).*:(procedure|reportpage)$/.test(name));
    expect(LIFECYCLE.map(({ permission }) => permission)).toEqual(expect.arrayContaining(ours));
  });
});
