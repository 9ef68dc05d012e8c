import { type HolterFindings, isCritical } from '@beatbox/contracts';
import { type Column, type Fact, facts, keyFigures, type Row, table } from '../layout/blocks';
import { counted, duration, figure, MISSING, percent } from '../layout/format';
import type { Sheet } from '../layout/sheet';
import { BODY, COLOUR, lineHeight, NOTE } from '../layout/style';
import { wrap } from '../layout/text';
import { type Context, findingsHeading } from '../sections';
import { describeCriteria, describeFlags, describeLimits } from './criteria';
import type { Timeline } from './timeline';

type Ectopy = HolterFindings['ventricular'];
type Episodes = HolterFindings['bradycardia'];

const NONE = 'None found';

export function drawSummary(context: Context, findings: HolterFindings, timeline: Timeline): void {
  const { sheet } = context;
  const { heartRate, suggestions, criteria } = findings;
  const unit = ' bpm';
  const ifFollowed = <Value>(value: Value): Value | undefined => (heartRate.mean > 0 ? value : undefined);
  findingsHeading(context);
  drawCritical(sheet, findings);
  keyFigures(sheet, [
    {
      label: 'Duration',
      value: duration(findings.durationSeconds),
      note: `${percent(findings.unreadablePercent)} unreadable`,
    },
    { label: 'Beats', value: figure(findings.beatCount), note: counted(findings.leads.length, 'lead') },
    {
      label: 'Minimum rate',
      value: figure(ifFollowed(heartRate.min)),
      unit,
      note: ifFollowed(timeline.second(heartRate.minAtSeconds)),
      alert: suggestions.includes('rate-below-limit'),
    },
    { label: 'Mean rate', value: figure(ifFollowed(heartRate.mean)), unit },
    {
      label: 'Maximum rate',
      value: figure(ifFollowed(heartRate.max)),
      unit,
      note: ifFollowed(timeline.second(heartRate.maxAtSeconds)),
      alert: suggestions.includes('rate-above-limit'),
    },
  ]);

  const run = (found: Ectopy['longestRun']): string =>
    found ? `${counted(found.beats, 'beat')} at ${figure(found.heartRate)} bpm` : MISSING;
  const ectopy = (name: string, { beats, burdenPercent, couplets, runs, longestRun, fastestRun }: Ectopy): Row => ({
    cells: [
      name,
      figure(beats),
      burden(beats, burdenPercent),
      figure(couplets),
      figure(runs),
      run(longestRun),
      run(fastestRun),
    ],
  });
  table(
    sheet,
    [
      { title: 'Ectopy', align: 'left', weight: 1.5 },
      ...titled('Beats', 'Burden', 'Couplets', 'Runs'),
      ...['Longest run', 'Fastest run'].map((title) => ({ title, weight: 2 })),
    ],
    [ectopy('Ventricular', findings.ventricular), ectopy('Supraventricular', findings.supraventricular)],
  );
  sheet.y += 4;

  facts(sheet, rhythmFacts(findings), 2);
  sheet.y += 2;
  if (criteria) sheet.paragraph(describeCriteria(criteria), NOTE);
  sheet.paragraph(describeLimits(findings), { ...NOTE, bold: true, colour: COLOUR.ink });
  const notable = suggestions.filter((suggestion) => !isCritical(suggestion));
  if (notable.length > 0) {
    sheet.y += 3;
    sheet.paragraph(`Notable: ${describeFlags(notable, criteria)}`, {
      ...BODY,
      bold: true,
      colour: COLOUR.alert,
    });
  }
}

function drawCritical(sheet: Sheet, { suggestions, criteria }: HolterFindings): void {
  const critical = suggestions.filter(isCritical);
  if (critical.length === 0) return;
  const style = { size: 9, bold: true, colour: '#ffffff' };
  const lines = wrap(`Critical: ${describeFlags(critical, criteria)}`, sheet.width - 12, style);
  const height = lines.length * lineHeight(style) + 5;
  sheet.canvas.fill({ x: sheet.left, y: sheet.y, width: sheet.width, height }, COLOUR.alert);
  lines.forEach((line, i) => sheet.canvas.text(line, sheet.left + 6, sheet.y + 12 + i * lineHeight(style), style));
  sheet.y += height + 1;
}

/** A figure that the findings lack was not looked for, and gets no line. */
function rhythmFacts(findings: HolterFindings): Fact[] {
  const { pauses, ventricular, supraventricular, paced, variability, criteria } = findings;
  const episodes = (found?: Episodes): string | undefined =>
    found &&
    (found.episodes === 0 ? NONE : `${counted(found.episodes, 'episode')}, ${duration(found.totalSeconds)} in all`);
  const atrial = (found?: HolterFindings['atrialFibrillation']): string | undefined =>
    found?.episodes ? `${episodes(found)}, burden ${burden(found.episodes, found.burdenPercent)}` : episodes(found);
  // A bare "None found" would seem to contradict a minimum or maximum rate that was past the threshold only briefly.
  const lasting = (found: Episodes): string | undefined =>
    found.episodes === 0 && criteria ? `None lasting ${criteria.episodeSeconds} s or more` : episodes(found);
  const pattern = (name: 'bigeminy' | 'trigeminy'): string | undefined => {
    const parts = [
      ['Ventricular', ventricular[name]],
      ['Supraventricular', supraventricular[name]],
    ] as const;
    const found = parts.flatMap(([origin, of]) =>
      of?.episodes ? [`${origin}: ${figure(of.episodes)}, ${duration(of.totalSeconds)} in all`] : [],
    );
    return ventricular[name] && (found.join('. ') || NONE);
  };
  const all: [string, string | undefined][] = [
    ['Ventricular fibrillation', episodes(findings.ventricularFibrillation)],
    ['Asystole or lead-off', episodes(findings.asystoleOrLeadOff)],
    ['Sustained VT', episodes(ventricular.sustainedTachycardia)],
    ['Sustained SVT', episodes(supraventricular.sustainedTachycardia)],
    ['Pauses', pauses.count === 0 ? NONE : `${figure(pauses.count)}, longest ${figure(pauses.longestSeconds, 2)} s`],
    ['Atrial fibrillation', atrial(findings.atrialFibrillation)],
    ['Asystole', episodes(findings.asystole)],
    ['Atrial flutter', atrial(findings.atrialFlutter)],
    ['AV block', episodes(findings.avBlock)],
    ['Bradycardia', lasting(findings.bradycardia)],
    ['Tachycardia', lasting(findings.tachycardia)],
    ['Bigeminy', pattern('bigeminy')],
    ['Trigeminy', pattern('trigeminy')],
    [
      'Paced',
      paced && (paced.beats ? `${counted(paced.beats, 'beat')}, ${burden(paced.beats, paced.burdenPercent)}` : NONE),
    ],
    [
      'Variability',
      variability ? `SDNN ${figure(variability.sdnnMs)} ms, RMSSD ${figure(variability.rmssdMs)} ms` : 'Not measured',
    ],
    ['Leads', findings.leads.join(', ')],
  ];
  return all.flatMap(([label, value]): Fact[] => (value ? [[label, value]] : []));
}

/** A few beats in a fortnight round to a share of nothing, which must not read as none. */
function burden(count: number, share: number): string {
  return percent(count > 0 ? Math.max(share, 0.01) : share);
}

export function titled(...titles: string[]): Column[] {
  return titles.map((title) => ({ title }));
}
