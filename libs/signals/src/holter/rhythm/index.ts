import type { Recording } from '../../recording';
import type { Annotations, RhythmStretch } from '../annotations';
import type { BeatSeries, Stretch } from '../beat-series';
import { scanRecording, type Scan } from '../beats/scan';
import { forEachRun } from '../numbers';
import { AtrialWatch } from './atrial';
import { markBroadTachycardia } from './broad-tachycardia';
import { SilenceWatch } from './silence';
import { markSupraventricular } from './supraventricular';
import { VentricularWatch } from './ventricular';

export interface Rhythm extends Scan, Pick<Annotations, 'stretches'> {
  /** 1 for each beat in atrial fibrillation. */
  fibrillation: Uint8Array;
}

/** Every beat of a recording with its class and its rhythm. */
export async function followRhythm(recording: Recording): Promise<Rhythm> {
  const duration = recording.sampleCount / recording.sampleRate;
  const ventricles = new VentricularWatch(duration);
  const atria = new AtrialWatch(duration);
  const silence = new SilenceWatch(duration);
  const scan = await scanRecording(recording, (block) => {
    for (const watch of [ventricles, atria, silence]) watch.see(block);
  });
  const arrests = ventricles.episodes(scan.beats);
  const fibrillation = atria.marks(scan.beats, ventricles.suspicions(scan.beats));
  markBroadTachycardia(scan, fibrillation);
  markSupraventricular(scan.beats, fibrillation);
  const stretches = [
    ...named('artefact', scan.unreadable),
    ...named('silence', silence.stretches(scan.beats, arrests)),
    ...named('ventricular-fibrillation', arrests),
    ...named('atrial-fibrillation', markedStretches(scan.beats, fibrillation)),
  ];
  return { ...scan, fibrillation, stretches };
}

const named = (rhythm: RhythmStretch['rhythm'], stretches: readonly Stretch[]): RhythmStretch[] =>
  stretches.map((stretch) => ({ ...stretch, rhythm }));

function markedStretches({ seconds, intervals }: BeatSeries, marks: Uint8Array): Stretch[] {
  const stretches: Stretch[] = [];
  forEachRun(
    marks.length,
    (i) => marks[i] === 1,
    (from, to) => stretches.push({ from: seconds[from] - (intervals[from] || 0), to: seconds[to - 1] }),
  );
  return stretches;
}
