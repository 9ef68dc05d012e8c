import { HOLTER_NAMES, type HolterFindings, type HolterSymptom, SYMPTOM_REACH_SECONDS } from '@beatbox/contracts';
import { isolated } from '../layout/direction';
import { counted, figure, percent } from '../layout/format';
import type { Sheet } from '../layout/sheet';
import { BODY, COLOUR, lineHeight, NOTE, type TextStyle } from '../layout/style';
import { wrap } from '../layout/text';
import type { Timeline } from './timeline';

const TITLE = `Symptoms, with the rhythm within ${SYMPTOM_REACH_SECONDS} s`;
const TEXT: TextStyle = { ...BODY, size: 8 };
const TIME_WIDTH = 72;
const GAP = 8;
const ROW_GAP = 3;
/** A few lines' worth is always on the first page, however full that is. */
const LEAST_ROOM = 45;

/** Draws as many as fit in `room`, and returns the others. */
export function drawFirstSymptoms(
  sheet: Sheet,
  findings: HolterFindings,
  timeline: Timeline,
  room: number,
): HolterSymptom[] {
  const { symptoms = [], symptomsLeftOut } = findings;
  if (symptoms.length === 0) return [];
  const end = sheet.y + Math.max(room - lineHeight(NOTE), LEAST_ROOM);
  sheet.heading(TITLE);
  let done = 0;
  for (; done < symptoms.length; done++) {
    const row = layOutRow(sheet, symptoms[done], timeline);
    if (done > 0 && sheet.y + row.height > end) break;
    row.draw();
  }
  const notes = [
    ...(done < symptoms.length ? [`${figure(symptoms.length - done)} more follow the summary.`] : []),
    ...(symptomsLeftOut ? [`The recorder has ${counted(symptomsLeftOut, 'more mark')}, too many to list.`] : []),
  ];
  if (notes.length > 0) sheet.paragraph(notes.join(' '), NOTE);
  return symptoms.slice(done);
}

export function drawMoreSymptoms(sheet: Sheet, symptoms: readonly HolterSymptom[], timeline: Timeline): void {
  if (symptoms.length > 0) sheet.heading(`${TITLE}, continued`);
  for (const symptom of symptoms) layOutRow(sheet, symptom, timeline).draw();
}

function rhythmOf({ heartRate, events, unreadablePercent }: HolterSymptom): string {
  if (unreadablePercent === 100 && events.length === 0) return 'Unreadable';
  const found = events.map((kind, i) =>
    i === 0 ? HOLTER_NAMES[kind] : HOLTER_NAMES[kind].replace(/^.(?=[a-z])/, (first) => first.toLowerCase()),
  );
  return [
    found.join(', ') || 'No event found',
    ...(heartRate ? [`${figure(heartRate.min)} to ${figure(heartRate.max)} bpm`] : []),
    ...(unreadablePercent > 0 ? [`${percent(unreadablePercent)} unreadable`] : []),
  ].join('; ');
}

function layOutRow(sheet: Sheet, symptom: HolterSymptom, timeline: Timeline): { height: number; draw(): void } {
  const textWidth = (sheet.width - TIME_WIDTH) * 0.38;
  const columns: [x: number, lines: string[]][] = [
    [0, [timeline.second(symptom.seconds)]],
    [TIME_WIDTH, wrap(`${isolated(symptom.text)} (${symptom.source})`, textWidth - GAP, TEXT)],
    [TIME_WIDTH + textWidth, wrap(rhythmOf(symptom), sheet.width - TIME_WIDTH - textWidth, TEXT)],
  ];
  const height = lineHeight(TEXT) * Math.max(...columns.map(([, lines]) => lines.length)) + ROW_GAP;
  const draw = (): void => {
    sheet.need(height);
    for (const [x, lines] of columns) {
      lines.forEach((line, i) =>
        sheet.canvas.text(line, sheet.left + x, sheet.y + TEXT.size + 1 + i * lineHeight(TEXT), TEXT),
      );
    }
    sheet.y += height;
    sheet.canvas.rule(sheet.left, sheet.y - 1, sheet.width, COLOUR.faint);
  };
  return { height, draw };
}
