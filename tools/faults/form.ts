import { readSettings } from '@beatbox/platform';
import { seededRandom } from '@beatbox/signals';
import { z } from 'zod';

const { FAULTS_FORM, FAULTS_SEED, ...settings } = readSettings({
  FAULTS_FORM: z.enum(['short', 'long']).default('short'),
  FAULTS_SEED: z.coerce.number().int().default(1),
  FAULTS_COUNT: z.coerce.number().int().min(1).optional(),
});

export const IS_LONG = FAULTS_FORM === 'long';

/** How many seeded kills and partitions there are. The short form has none, unless it is told to. */
export const FAULTS_COUNT = settings.FAULTS_COUNT ?? (IS_LONG ? 200 : 0);

export const FORM = `the ${FAULTS_FORM} form, with seed ${FAULTS_SEED}`;

/** The seed decides the workflows, and the order and moments of the faults. How processes interleave is the machine's. */
export function dice(): () => number {
  const random = seededRandom(FAULTS_SEED);
  return () => random.between(0, 1);
}

export function shuffled<Item>(items: readonly Item[], random: () => number): Item[] {
  return items
    .map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}
