import { HOLTER_NAMES, type Strip } from '@beatbox/contracts';
import { across, down } from '../layout/canvas';
import {
  baselines,
  centred,
  describeScale,
  drawCalibrationPulse,
  drawGrid,
  drawTrace,
  PULSE_WIDTH,
  reachOf,
  type Scale,
  STANDARD_SCALE,
  totalReach,
} from '../layout/ecg-paper';
import { counted, duration, figure } from '../layout/format';
import type { Sheet } from '../layout/sheet';
import { BODY, COLOUR, LABEL, lineHeight, MM, NOTE } from '../layout/style';
import { shorten, wrap } from '../layout/text';
import type { Timeline } from './timeline';

const MAX_LEADS = 3;
const MAX_HEIGHT_OF_A_LEAD = 35 * MM;
const CAPTION_HEIGHT = 16;
/** The band at the top of the grid that holds the beats' labels. */
const BEAT_BAND = 4 * MM;

export function drawStrips(sheet: Sheet, strips: readonly Strip[], timeline: Timeline): void {
  const drawable = strips.filter((strip) => strip.waveform.leads.length > 0);
  const bar = drawable.some((strip) => strip.rateSpan) ? ' A blue bar spans the intervals of a rate.' : '';
  drawable.forEach((strip, index) => {
    const { height, draw } = layOutStrip(sheet, strip, timeline);
    if (index === 0) {
      sheet.heading('Strips', height + 10);
      sheet.paragraph(
        `Beats are labelled N normal, S supraventricular, V ventricular, Q unclassified, P paced. Calibration pulses are 1 mV.${bar}`,
        NOTE,
      );
    }
    sheet.need(height);
    draw();
  });
}

/** The length of a pause or of a stretch with no beats, or else the rate with what it was taken over. */
function headline({ kind, heartRate, beats, rateSpan, runBeats, durationSeconds }: Strip): string {
  if (kind === 'pause' && durationSeconds) return ` · ${figure(durationSeconds, 2)} s`;
  const intervals = beats.slice(1).map((beat, index) => beat.seconds - beats[index].seconds);
  if (kind === 'pause' && intervals.length > 0) return ` · ${figure(Math.max(...intervals), 2)} s`;
  if (heartRate === null) return durationSeconds ? ` · ${duration(durationSeconds)}` : '';
  const rate = `${figure(heartRate)} bpm`;
  if (runBeats) return ` · ${figure(runBeats)} beats at ${rate}`;
  if (!rateSpan) return ` · ${rate}`;
  const seconds = figure(rateSpan.toSeconds - rateSpan.fromSeconds, 2);
  return ` · ${rate} (${counted(rateSpan.intervals, 'interval')} in ${seconds} s)`;
}

function layOutStrip(sheet: Sheet, strip: Strip, timeline: Timeline): { height: number; draw(): void } {
  const { canvas } = sheet;
  const { pointsPerSecond, fromSeconds } = strip.waveform;
  const leads = strip.waveform.leads
    .slice(0, MAX_LEADS)
    .map(({ name, microvolts }) => ({ name, samples: centred(microvolts) }));
  const seconds = (leads[0].samples.length - 1) / pointsPerSecond;
  const needed = (scale: Scale): number => totalReach(leads.map((lead) => reachOf(lead.samples, scale)));

  // A long pause or tall complexes are shown whole, at a half or a quarter of the usual scale.
  const scale = { ...STANDARD_SCALE };
  const tallest = MAX_HEIGHT_OF_A_LEAD * leads.length;
  while (seconds * scale.mmPerSecond * MM > sheet.width - PULSE_WIDTH + MM) scale.mmPerSecond /= 2;
  while (needed(scale) > tallest && scale.mmPerMillivolt > 2.5) scale.mmPerMillivolt /= 2;
  const height = Math.ceil((Math.min(needed(scale), tallest) + BEAT_BAND) / (5 * MM)) * 5 * MM;

  const caption = strip.caption ? wrap(strip.caption, sheet.width, BODY) : [];
  const captionHeight = CAPTION_HEIGHT + caption.length * lineHeight(BODY);

  const draw = (): void => {
    const box = { x: sheet.left, y: sheet.y + captionHeight, width: sheet.width, height };
    const titleY = sheet.y + CAPTION_HEIGHT - 4;
    caption.forEach((line, i) => canvas.text(line, box.x, titleY + (i + 1) * lineHeight(BODY), BODY));
    const titleWidth = canvas.text(HOLTER_NAMES[strip.kind], box.x, titleY, { ...BODY, bold: true });
    canvas.text(`${headline(strip)} · from ${timeline.second(fromSeconds)}`, box.x + titleWidth, titleY, LABEL);
    // A reader who counts squares must not miss a change of scale.
    const unusual = describeScale(scale) !== describeScale(STANDARD_SCALE) && { bold: true, colour: COLOUR.ink };
    canvas.text(describeScale(scale), box.x + box.width, titleY, { ...NOTE, align: 'right', ...unusual });
    drawGrid(canvas, box);

    const left = box.x + PULSE_WIDTH;
    const reaches = leads.map((lead) => reachOf(lead.samples, scale));
    const rows = baselines(reaches, { ...box, y: box.y + BEAT_BAND, height: height - BEAT_BAND });
    canvas.clipped(box, () => {
      leads.forEach(({ name, samples }, row) => {
        drawCalibrationPulse(canvas, [box.x, rows[row]], scale);
        drawTrace(canvas, [left, rows[row]], samples, pointsPerSecond, scale);
        const style = { size: 6.5, bold: true };
        canvas.text(shorten(name, 20 * MM, style), box.x + 2, rows[row] + 7, style);
      });
    });
    const x = (at: number): number => left + (at - fromSeconds) * scale.mmPerSecond * MM;
    if (strip.rateSpan) {
      const [from, to, y] = [x(strip.rateSpan.fromSeconds), x(strip.rateSpan.toSeconds), box.y + BEAT_BAND];
      canvas.stroke(
        [across(from, to, y), down(from, y - 1.5, y + 1.5), down(to, y - 1.5, y + 1.5)],
        COLOUR.accent,
        0.7,
      );
    }
    for (const beat of strip.beats) {
      const offset = beat.seconds - fromSeconds;
      if (offset < 0 || offset > seconds) continue;
      const emphasis = beat.class !== 'N' && { bold: true, colour: COLOUR.alert };
      canvas.text(beat.paced && beat.class === 'N' ? 'P' : beat.class, x(beat.seconds), box.y + 9, {
        ...NOTE,
        align: 'centre',
        ...emphasis,
      });
    }
    sheet.y = box.y + height;
  };
  return { height: captionHeight + height, draw };
}
