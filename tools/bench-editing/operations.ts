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
  console.log('record    operations   V Se   V +P   S Se   S +P');
  const needed: number[] = [];
  for (const name of await labelledRecords(folder)) {
    holdOut(patientOf(folder, name));
    const { recording, labels } = await openRecord(folder, name);
    const { findings, beats, annotations } = await analyseHolter(recording, { rateLimits: DEFAULT_RATE_LIMITS });
    const files = { beats: bytesSource('beats', beats), annotations: bytesSource('annotations', annotations) };
    const { edits, reached, figures } = new Technician(await openStudy({ findings, ...files }, true), labels).work();
    needed.push(reached ? edits.length : Infinity);
    console.log(
      name.padEnd(8) + (reached ? String(edits.length) : 'not reached').padStart(12) + figures.map(percent).join(''),
    );
  }
  needed.sort((a, b) => a - b);
  const median = (needed[(needed.length - 1) >> 1] + needed[needed.length >> 1]) / 2;
  const within = (most: number): number => needed.filter((count) => count <= most).length;
  console.log(
    `Median ${Number.isFinite(median) ? median : `over ${MOST_OPERATIONS}`} (target 10). Of ${needed.length} records, ${within(10)} within 10 and ${within(MOST_OPERATIONS)} within ${MOST_OPERATIONS}.\n`,
  );
}
