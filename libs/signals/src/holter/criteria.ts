import type { HolterCriteria } from '@beatbox/contracts';
import { PAUSE_SECONDS } from './beats/block';

/** What counts as a finding in every lab. The findings hand these on for the report to state. */
export const CRITERIA = {
  pauseSeconds: PAUSE_SECONDS,
  bradycardiaBelow: 50,
  tachycardiaAbove: 100,
  episodeSeconds: 15,
  rateWindowSeconds: 6,
  runBeats: 3,
} as const satisfies Partial<HolterCriteria>;

/** The seconds between beats under which a rhythm is a tachycardia. */
export const FAST_SECONDS = 60 / CRITERIA.tachycardiaAbove;
