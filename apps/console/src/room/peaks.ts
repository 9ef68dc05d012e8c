import type { Tile } from '../signal/paper';

/** About half the width of a QRS complex. */
const REACH_SECONDS = 0.04;

/** Where the trace, over all its leads, stands out most from the moments on either side. Undefined with no samples. */
export function sharpestPeak(tiles: readonly Tile[], from: number, to: number): number | undefined {
  let best: { seconds: number; height: number } | undefined;
  for (const { fromSeconds, pointsPerSecond, leads } of tiles) {
    const reach = Math.ceil(REACH_SECONDS * pointsPerSecond);
    const end = Math.min(leads[0].microvolts.length - 1, (to - fromSeconds) * pointsPerSecond);
    for (let i = Math.max(0, Math.ceil((from - fromSeconds) * pointsPerSecond)); i <= end; i++) {
      let height = 0;
      for (const { microvolts } of leads) {
        const here = microvolts[i] ?? NaN;
        height += Math.abs(2 * here - (microvolts[i - reach] ?? here) - (microvolts[i + reach] ?? here)) || 0;
      }
      if (height > (best?.height ?? 0)) best = { seconds: fromSeconds + i / pointsPerSecond, height };
    }
  }
  return best?.seconds;
}
