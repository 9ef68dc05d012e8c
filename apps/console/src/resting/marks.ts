import type { Schemas } from '@beatbox/client';
import type { Waveform } from './paper';
import { ECG_RANGES } from './vocabulary.generated';

/** The intervals, and the start of the QRS that they are measured from, in milliseconds of the recording. */
export interface Marks {
  onsetMs: number;
  prMs: number | null;
  qrsMs: number | null;
  qtMs: number | null;
}

export type Mark = keyof Marks;

/** Null for an interval that has no value. */
export function placeOf(marks: Marks, mark: Mark): number | null {
  const value = marks[mark];
  if (mark === 'onsetMs' || value === null) return value;
  return mark === 'prMs' ? marks.onsetMs - value : marks.onsetMs + value;
}

/** Moves one mark and leaves the others where they are. A move that would make an impossible interval is not made. */
export function moved(marks: Marks, mark: Mark, toMs: number): Marks {
  const at = (one: Mark): number | null => (one === mark ? Math.round(toMs) : placeOf(marks, one));
  const onsetMs = at('onsetMs') ?? marks.onsetMs;
  const [p, qrs, t] = [at('prMs'), at('qrsMs'), at('qtMs')];
  const next = {
    onsetMs,
    prMs: p === null ? null : onsetMs - p,
    qrsMs: qrs === null ? null : qrs - onsetMs,
    qtMs: t === null ? null : t - onsetMs,
  };
  const fits = (['prMs', 'qrsMs', 'qtMs'] as const).every((name) => {
    const [value, [min, max]] = [next[name], ECG_RANGES[name]];
    return value === null || value === marks[name] || (value >= min && value <= max);
  });
  return fits && onsetMs >= 0 && (next.qtMs ?? Infinity) > (next.qrsMs ?? 0) ? next : marks;
}

/**
 * Where a typical QRS starts, in seconds. Findings that were stored without it get a guess, for a person to put right:
 * half a QRS before the steepest moment of the beat whose steepness is the median.
 */
export function qrsOnsetOf(
  { qrsOnsetSeconds, measured }: Schemas['EcgFindings'],
  { leads, pointsPerSecond }: Waveform,
): number {
  if (qrsOnsetSeconds !== undefined) return qrsOnsetSeconds;
  const reach = Math.max(1, Math.round(0.008 * pointsPerSecond));
  const slopes = leads[0].microvolts.map((_, at) =>
    leads.reduce(
      (sum, { microvolts }) => sum + (Math.abs((microvolts[at + reach] ?? NaN) - (microvolts[at] ?? NaN)) || 0),
      0,
    ),
  );
  // Any stretch of a second and a half holds a beat.
  const [first, stretch] = [0.5, 1.5].map((seconds) => Math.round(seconds * pointsPerSecond));
  const steepest: number[] = [];
  for (let from = first; from + stretch + first <= slopes.length; from += stretch) {
    steepest.push(slopes.indexOf(Math.max(...slopes.slice(from, from + stretch)), from));
  }
  const typical = steepest.sort((a, b) => slopes[a] - slopes[b]).at(steepest.length >> 1) ?? slopes.length / 2;
  return Math.max(0, typical / pointsPerSecond - (measured?.qrsMs ?? 90) / 2000);
}
