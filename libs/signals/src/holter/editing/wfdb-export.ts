import type { HolterRhythm } from '@beatbox/contracts';
import type { WfdbAnnotation } from '../../formats';
import type { RhythmStretch } from '../annotations';
import { classOfCode } from '../beat-series';
import type { CountedBeats } from '../counted';
import { only, UNREADABLE, joined } from '../stretches';

/** WFDB has no name for a block of unstated degree, so that one is ours. */
const RHYTHM_NOTES: Partial<Record<HolterRhythm, string>> = {
  'atrial-fibrillation': '(AFIB',
  'atrial-flutter': '(AFL',
  'ventricular-fibrillation': '(VF',
  'av-block': '(AVB',
  asystole: '(ASYS',
};
const ALL_UNREADABLE = -1;

/** Beats, changes of rhythm and changes of signal quality, in time order. */
export function* wfdbAnnotations(
  beats: CountedBeats,
  stretches: readonly RhythmStretch[],
  sampleRate: number,
): Generator<WfdbAnnotation> {
  const at = (seconds: number): number => Math.round(seconds * sampleRate);
  const named = stretches.filter(({ rhythm }) => RHYTHM_NOTES[rhythm]);
  const changes: WfdbAnnotation[] = [
    ...(named.at(0)?.from === 0 ? [] : [{ sample: 0, symbol: '+', aux: '(N' }]),
    ...named.flatMap(({ from, to, rhythm }, i) => [
      { sample: at(from), symbol: '+', aux: RHYTHM_NOTES[rhythm] ?? '' },
      ...(named.at(i + 1)?.from === to ? [] : [{ sample: at(to), symbol: '+', aux: '(N' }]),
      ...(rhythm === 'ventricular-fibrillation'
        ? [
            { sample: at(from), symbol: '[', aux: '' },
            { sample: at(to), symbol: ']', aux: '' },
          ]
        : []),
    ]),
    ...joined(only(stretches, UNREADABLE)).flatMap(({ from, to }) => [
      { sample: at(from), symbol: '~', aux: '', subtype: ALL_UNREADABLE },
      { sample: at(to), symbol: '~', aux: '' },
    ]),
  ].sort((a, b) => a.sample - b.sample);

  let next = 0;
  for (let i = 0; i < beats.seconds.length; i++) {
    const sample = at(beats.seconds[i]);
    while (next < changes.length && changes[next].sample <= sample) yield changes[next++];
    yield { sample, symbol: beats.paced[i] ? '/' : classOfCode(beats.classes[i]), aux: '' };
  }
  yield* changes.slice(next);
}
