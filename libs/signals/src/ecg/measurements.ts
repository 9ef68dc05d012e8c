import type { EcgMeasurements } from '@beatbox/contracts';
import { isoelectric, type Span } from './boundaries';
import type { MedianBeat } from './median-beat';

export const NOTHING: EcgMeasurements = {
  heartRate: null,
  prMs: null,
  qrsMs: null,
  qtMs: null,
  qtcMs: null,
  qtcFridericiaMs: null,
  axisDegrees: null,
};

/** Each limb lead's direction in degrees, and the factor that puts it on the scale of leads I to III. */
const LIMB_LEADS = new Map([
  ['I', [0, 1]],
  ['II', [60, 1]],
  ['III', [120, 1]],
  ['aVR', [-150, 2 / Math.sqrt(3)]],
  ['aVL', [-30, 2 / Math.sqrt(3)]],
  ['aVF', [90, 2 / Math.sqrt(3)]],
]);

/** Bazett's and Fridericia's. */
export function correctedQt(
  qtMs: number | null,
  rrSeconds: number | null,
): Pick<EcgMeasurements, 'qtcMs' | 'qtcFridericiaMs'> {
  if (!qtMs || !rrSeconds) return { qtcMs: null, qtcFridericiaMs: null };
  return { qtcMs: Math.round(qtMs / Math.sqrt(rrSeconds)), qtcFridericiaMs: Math.round(qtMs / Math.cbrt(rrSeconds)) };
}

/**
 * The direction that best fits each limb lead's tallest peak less its deepest, by least squares. Areas would let the
 * broad end of a bundle branch block swing the axis far from what a cart or a reader gives.
 */
export function frontalAxis({ names, leads }: MedianBeat, qrs: Span): number | null {
  const level = isoelectric(leads, qrs);
  let [xx, xy, yy, xa, ya] = [0, 0, 0, 0, 0];
  names.forEach((name, index) => {
    const limb = LIMB_LEADS.get(name);
    if (!limb) return;
    const [degrees, factor] = limb;
    const complex = leads[index].subarray(qrs.onset, qrs.end).map((value) => value - level[index]);
    const net = factor * (Math.max(0, ...complex) + Math.min(0, ...complex));
    const [x, y] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    [xx, xy, yy, xa, ya] = [xx + x * x, xy + x * y, yy + y * y, xa + x * net, ya + y * net];
  });
  // One lead can't give a direction.
  if (xx * yy - xy * xy < 0.1) return null;
  return Math.round((Math.atan2(xx * ya - xy * xa, yy * xa - xy * ya) * 180) / Math.PI) || 0;
}
