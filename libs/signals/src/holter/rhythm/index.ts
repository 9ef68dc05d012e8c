import type { Recording } from '../../recording';
import type { Annotations, RhythmStretch } from '../annotations';
import { scanRecording, type Scan } from '../beats/scan';
import { forEachRun } from '../numbers';
import { markFibrillation } from './fibrillation';
import { markSupraventricular } from './supraventricular';

export interface Rhythm extends Scan, Omit<Annotations, 'beats'> {
  /** 1 for each beat in atrial fibrillation. */
  fibrillation: Uint8Array;
}

/** Every beat of a recording with its class and its rhythm. */
export async function followRhythm(recording: Recording): Promise<Rhythm> {
  const scan = await scanRecording(recording);
  const fibrillation = markFibrillation(scan.beats);
  markSupraventricular(scan.beats, fibrillation);
  const stretches = scan.unreadable.map((stretch): RhythmStretch => ({ ...stretch, rhythm: 'artefact' }));
  const { seconds, intervals } = scan.beats;
  forEachRun(
    fibrillation.length,
    (i) => fibrillation[i] === 1,
    (from, to) =>
      stretches.push({
        from: seconds[from] - (intervals[from] || 0),
        to: seconds[to - 1],
        rhythm: 'atrial-fibrillation',
      }),
  );
  return { ...scan, fibrillation, stretches };
}
