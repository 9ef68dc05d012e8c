import { basename } from 'node:path';
import { DEFAULT_RATE_LIMITS } from '@beatbox/contracts';
import { analyseHolter, bytesSource, openStudy } from '@beatbox/signals';
import { labelledRecords, openRecord } from '../bench-signals/records';
import { holdOut, patientOf } from '../train/folds';
import { GOALS, MOST_OPERATIONS, Technician } from './technician';

const percent = (share: number): string => (Number.isNaN(share) ? '-' : (100 * share).toFixed(1)).padStart(7);

/** How many operations each record needs, when its analysis is by models that never saw its patient. */
export async function reportOperations(folder: string): Promise<void> {
  console.log(`${basename(folder)}: operations to reach V ${100 * GOALS.V}% and S ${100 * GOALS.S}%`);
  console.log('record    operations   V Se   V +P   S Se   S +P   by whole templates alone');
  const [withRanges, byTemplates]: number[][] = [[], []];
  for (const name of await labelledRecords(folder)) {
    holdOut(patientOf(folder, name));
    const { recording, labels } = await openRecord(folder, name);
    const { findings, beats, annotations } = await analyseHolter(recording, { rateLimits: DEFAULT_RATE_LIMITS });
    const files = { beats: bytesSource('beats', beats), annotations: bytesSource('annotations', annotations) };
    const study = await openStudy({ findings, ...files }, true);
    const results = [true, false].map((selectsRanges) => new Technician(study, labels, selectsRanges).work());
    const [all, whole] = results.map(({ edits, reached }) => (reached ? edits.length : Infinity));
    withRanges.push(all);
    byTemplates.push(whole);
    console.log(
      name.padEnd(8) + shown(all).padStart(12) + results[0].figures.map(percent).join('') + shown(whole).padStart(27),
    );
  }
  console.log(`${summary(withRanges)} The target is a median of 10.`);
  console.log(`By whole templates alone: ${summary(byTemplates)}\n`);
}

const shown = (count: number): string => (Number.isFinite(count) ? String(count) : `over ${MOST_OPERATIONS}`);

function summary(counts: readonly number[]): string {
  const sorted = counts.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const within = (most: number): number => counts.filter((count) => count <= most).length;
  return `Median ${shown(median)}. Of ${counts.length} records, ${within(10)} within 10 and ${within(MOST_OPERATIONS)} within ${MOST_OPERATIONS}.`;
}
