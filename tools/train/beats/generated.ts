import { bytesSource, openRecording, syntheticHolter, type Random, type SyntheticEvent } from '@beatbox/signals';
import { around, chance, pick, type Lesson } from './lesson';

const SECONDS = 180;
const LEADS = [['II'], ['II', 'V1'], ['II', 'V1', 'V5'], ['I', 'V3']] as const;

/** A generated patient, for the rates and the clean signals that real records lack. */
export async function generatedLesson(seed: number, random: Random): Promise<Lesson> {
  const heartRate = chance(random, 0.6) ? random.between(55, 95) : around(random, 28, 210);
  const events: SyntheticEvent[] = [];
  for (let seconds = 8; seconds < SECONDS && heartRate < 110; seconds += random.between(4, 18)) {
    const kind = pick(random, ['ventricular', 'supraventricular'] as const);
    const bigeminy = chance(random, 0.06);
    const beats = bigeminy ? 1 : pick(random, [1, 1, 1, 1, 1, 2, 3, 5, 12, 60]);
    for (let i = 0; i < (bigeminy ? 40 : 1); i++)
      events.push({ kind, seconds, beats, heartRate: random.between(135, 195) });
  }
  if (chance(random, 0.5)) events.push({ kind: 'pause', seconds: 70, durationSeconds: around(random, 2, 20) });
  if (chance(random, 0.3))
    events.push({ kind: 'rate', seconds: 100, durationSeconds: 40, heartRate: around(random, 40, 140) });
  const { files, beats } = syntheticHolter({ seconds: SECONDS, seed, heartRate, events, leads: pick(random, LEADS) });
  const recording = await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));
  const leads = await recording.read(0, recording.sampleCount);
  return { patient: `generated/${seed}`, leads, sampleRate: recording.sampleRate, beats, unlabelled: [], weight: 0.5 };
}
