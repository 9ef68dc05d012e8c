import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { allModels, bytesSource, followRhythm, openRecording, syntheticHolter } from '@beatbox/signals';

const PATH = 'tools/train/fingerprints.json';

/** By the name of the model. */
type Fingerprints = Record<string, string>;

/** It puts questions to every model. */
const PROBE: Parameters<typeof syntheticHolter>[0] = {
  seconds: 180,
  seed: 1,
  leads: ['II', 'V1'],
  events: [
    ...[10, 20, 30, 40].map((seconds, i) => ({ kind: 'ventricular' as const, seconds, beats: 1 + i })),
    ...[15, 25, 35].map((seconds, i) => ({ kind: 'supraventricular' as const, seconds, beats: 1 + i })),
    { kind: 'noise', seconds: 50, durationSeconds: 15, millivolts: 0.4 },
    { kind: 'fibrillation', seconds: 80, durationSeconds: 50 },
    { kind: 'ventricular-fibrillation', seconds: 150, durationSeconds: 15 },
  ],
};

/** A digest of the rows that each model is given in a generated recording. It changes with the model's features. */
export async function takeFingerprints(): Promise<Fingerprints> {
  const watches = allModels().map((model) => {
    const [hash, logOdds] = [createHash('sha256'), model.logOdds.bind(model)];
    model.use();
    // A NaN's own bits differ from one processor to the next.
    model.logOdds = (row) => (hash.update(`${row.join()}\n`), logOdds(row));
    return { model, hash, logOdds };
  });
  try {
    const { files } = syntheticHolter(PROBE);
    await followRhythm(await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes))));
  } finally {
    for (const { model, logOdds } of watches) model.logOdds = logOdds;
  }
  return Object.fromEntries(watches.map(({ model, hash }) => [model.name, hash.digest('hex').slice(0, 12)]));
}

/** As they were when each model was last trained. */
export const keptFingerprints = async (): Promise<Fingerprints> =>
  JSON.parse(await readFile(PATH, 'utf8')) as Fingerprints;

export async function keepFingerprints(trained: readonly string[]): Promise<void> {
  const [kept, taken] = [await keptFingerprints(), await takeFingerprints()];
  for (const name of trained) kept[name] = taken[name];
  await writeFile(PATH, `${JSON.stringify(kept, null, 2)}\n`);
}
