import type { EcgFindings, Waveform } from '@beatbox/contracts';
import { chunks } from '../layout/blocks';
import { down } from '../layout/canvas';
import {
  baselines,
  centred,
  describeScale,
  drawCalibrationPulse,
  drawGrid,
  drawTrace,
  PULSE_WIDTH,
  reachOf,
  type Samples,
  STANDARD_SCALE,
} from '../layout/ecg-paper';
import { duration } from '../layout/format';
import type { Sheet } from '../layout/sheet';
import { COLOUR, MM, NOTE } from '../layout/style';
import { shorten, textWidth } from '../layout/text';

interface Segment {
  label: string;
  /** Its place across the page. */
  atSeconds: number;
  samples: Samples;
}

const THREE_BY_FOUR = [
  ['I', 'aVR', 'V1', 'V4'],
  ['II', 'aVL', 'V2', 'V5'],
  ['III', 'aVF', 'V3', 'V6'],
];
const PAGE_SECONDS = 10;
const COLUMN_SECONDS = 2.5;
const GRID_HEIGHT = 100 * MM;
const ROWS_ON_A_GRID = 4;

/** Always at 25 mm/s and 10 mm/mV. A recording with few of the standard leads gets a full row for each lead instead. */
export function drawTracing(sheet: Sheet, waveform: Waveform, findings: EcgFindings): void {
  const standard = waveform.leads.filter((lead) => THREE_BY_FOUR.flat().includes(lead.name));
  const seconds = waveform.leads[0].microvolts.length / waveform.pointsPerSecond;
  // Too short for four columns in turn, each column shows the same opening seconds.
  const inTurn = seconds >= PAGE_SECONDS - 0.5;
  const segment = (lead: Waveform['leads'][number], atSeconds: number, from: number, length: number): Segment => {
    const [first, last] = [from, from + length].map((time) => Math.round(time * waveform.pointsPerSecond));
    return { label: lead.name, atSeconds, samples: centred(lead.microvolts.slice(first, last)) };
  };
  const wholeRow = (lead: Waveform['leads'][number]): Segment[] => [segment(lead, 0, 0, PAGE_SECONDS)];
  const cell = (name: string, column: number): Segment => {
    const lead = standard.find((candidate) => candidate.name === name);
    const at = column * COLUMN_SECONDS;
    return lead
      ? segment(lead, at, inTurn ? at : 0, COLUMN_SECONDS)
      : { label: `${name} not recorded`, atSeconds: at, samples: [] };
  };

  const twelveLead = standard.length > 6;
  const rows = twelveLead
    ? [...THREE_BY_FOUR.map((names) => names.map(cell)), wholeRow(rhythmLead(standard))]
    : waveform.leads.map(wholeRow);
  const total = findings.durationSeconds ?? seconds;
  const notes = [
    describeScale(STANDARD_SCALE),
    twelveLead && (inTurn ? 'Columns follow in time' : 'Columns are simultaneous'),
    total > PAGE_SECONDS + 0.5 && `First ${PAGE_SECONDS} s of ${duration(total)}`,
    findings.derivedLeads.length > 0 && `Derived from other leads: ${findings.derivedLeads.join(', ')}`,
    'Print at 100% for true scale',
  ];
  for (const grid of chunks(rows, ROWS_ON_A_GRID)) {
    drawRows(sheet, grid, waveform.pointsPerSecond);
    sheet.paragraph(notes.filter(Boolean).join(' · '), NOTE);
    sheet.y += 2;
  }
}

/** Lead II, unless another lead has far more of the ten seconds. */
function rhythmLead(leads: Waveform['leads']): Waveform['leads'][number] {
  const score = ({ name, microvolts }: Waveform['leads'][number]): number =>
    microvolts.filter((value) => value !== null).length * (name === 'II' ? 1.25 : 1);
  return leads.reduce((best, lead) => (score(lead) > score(best) ? lead : best));
}

function drawRows(sheet: Sheet, rows: readonly Segment[][], pointsPerSecond: number): void {
  const { canvas } = sheet;
  sheet.need(GRID_HEIGHT + 12);
  const box = { x: sheet.left, y: sheet.y, width: sheet.width, height: GRID_HEIGHT };
  const reaches = rows.map((row) =>
    reachOf(
      row.flatMap((segment) => segment.samples),
      STANDARD_SCALE,
    ),
  );
  drawGrid(canvas, box);
  canvas.clipped(box, () => {
    baselines(reaches, box).forEach((y, row) => {
      drawCalibrationPulse(canvas, [box.x, y], STANDARD_SCALE);
      for (const { label, atSeconds, samples } of rows[row]) {
        const x = box.x + PULSE_WIDTH + atSeconds * STANDARD_SCALE.mmPerSecond * MM;
        const style = { size: 8.5, bold: true, colour: COLOUR.accent };
        if (atSeconds > 0) canvas.stroke([down(x, y - 3 * MM, y + 3 * MM)], COLOUR.accent, 0.9);
        drawTrace(canvas, [x, y], samples, pointsPerSecond, STANDARD_SCALE);
        const name = shorten(label, 55 * MM, style);
        canvas.text(name, x + clearOfTrace(samples, pointsPerSecond, textWidth(name, style)), y - 6 * MM, style);
      }
    });
  });
  sheet.y += GRID_HEIGHT + 2;
}

/** How far along a segment its label must sit so that no tall wave runs through it. */
function clearOfTrace(samples: Samples, pointsPerSecond: number, width: number): number {
  const index = (offset: number): number => Math.round((offset / MM / STANDARD_SCALE.mmPerSecond) * pointsPerSecond);
  for (let offset = MM; offset < 15 * MM; offset += MM / 2) {
    const beneath = samples.slice(index(offset - MM), index(offset + width + MM));
    if (beneath.every((microvolts) => (microvolts ?? 0) < 550)) return offset;
  }
  return MM;
}
