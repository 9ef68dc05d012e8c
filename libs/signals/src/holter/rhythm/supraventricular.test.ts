import { describe, expect, it } from '@jest/globals';
import { allocateSeries, CLASS_CODES } from '../beat-series';
import { markSupraventricular } from './supraventricular';

type Beats = [kind: 'N' | 'V', interval: number][];

const steady = (count: number, interval: number, kind: 'N' | 'V' = 'N'): Beats =>
  Array.from({ length: count }, () => [kind, interval]);
const paces = (...intervals: number[]): Beats => intervals.map((interval) => ['N', interval]);

/** How many of 40 beats at 130 a minute are marked, after sinus rhythm at 60 and this onset, and before an end at `after`. */
function marked(onset: Beats, after = 0.56): number {
  const beats = [...steady(30, 1), ...onset, ...steady(40, 0.46), ...steady(30, after)];
  const series = allocateSeries(beats.length);
  series.classes.set(beats.map(([kind]) => CLASS_CODES[kind]));
  series.intervals.set(beats.map(([, interval]) => interval));
  markSupraventricular(series, new Uint8Array(beats.length));
  return series.classes.subarray(-70).filter((code) => code === CLASS_CODES.S).length;
}

describe('a tachycardia of normal shape', () => {
  it.each<[string, Beats]>([
    ['leaps from sinus rhythm', []],
    ['warms up over a few beats', paces(0.8, 0.62, 0.6)],
    ['keeps the pace of a long ventricular run', steady(30, 0.46, 'V')],
  ])('is supraventricular when it %s', (_, onset) => {
    expect(marked(onset)).toBeGreaterThanOrEqual(39);
  });

  it('is supraventricular when it stops dead, however it began', () => {
    expect(marked(paces(NaN), 1)).toBe(40);
  });

  it.each<[string, Beats]>([
    ['builds up slowly', paces(...Array.from({ length: 20 }, (_, i) => 1 - 0.027 * i))],
    ['builds up slowly, and has a sudden last step', paces(...Array.from({ length: 20 }, (_, i) => 1 - 0.023 * i))],
    ['is first seen after unreadable signal', paces(NaN)],
    ['follows a faster ventricular run', steady(30, 0.36, 'V')],
  ])('is sinus when it %s', (_, onset) => {
    expect(marked(onset)).toBe(0);
  });
});
