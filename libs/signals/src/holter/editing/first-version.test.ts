import type { HolterEdit } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { bytesSource } from '../../recording';
import type { RhythmStretch } from '../annotations';
import { encodeBeats } from '../beat-file';
import { derive } from '../derive';
import { flatRecording, series, steady, studyOf } from '../study.fixtures';
import { editHolter, openStudy, StudyView } from '.';

// Each cycle has a pause, a stretch of the same length that was unreadable, and an episode of fibrillation.
const CYCLES = 112;
const cycle = (i: number): number[] => [...steady(30, 1), 2.1 + i / 100, ...steady(30, 1), 2.1 + i / 100];
const beats = series([
  ...Array.from({ length: CYCLES }, (_, i) => cycle(i)).flat(),
  ...steady(9, 1),
  ...steady(20, 0.3),
  ...steady(9, 1),
]);
beats.noise.fill(80, -40);
const stretches = Array.from({ length: CYCLES }, (_, i): RhythmStretch[] => [
  { from: beats.seconds[62 * i + 61] + 0.5, to: beats.seconds[62 * i + 62] - 0.5, rhythm: 'artefact' },
  { from: beats.seconds[62 * i + 5], to: beats.seconds[62 * i + 20 + (i % 5)], rhythm: 'atrial-fibrillation' },
]).flat();
const study = studyOf(beats, stretches, { analysisVersion: '1.0' });
const { findings, beats: counted } = derive(study);
const stored = { findings, beats: bytesSource('beats', encodeBeats(counted)) };
const edit = async (...edits: HolterEdit[]) => (await editHolter(stored, flatRecording(study), edits)).findings;

describe('a study of the first version, which kept fifty events of a kind', () => {
  it('lists all of its pauses, and none of its unreadable stretches among them', async () => {
    const pauses = (view: StudyView) => view.events({ kinds: ['pause'], order: 'time', fromIndex: 0, limit: 500 });
    expect(pauses(new StudyView(await openStudy(stored)))).toMatchObject({
      total: CYCLES,
      items: pauses(new StudyView(study)).items,
    });
  });

  it('keeps every figure that an edit does not concern, and claims nothing that was not looked for', async () => {
    const edited = await edit({ op: 'relabel', seconds: [2.5], class: 'V' });
    for (const figure of ['pauses', 'atrialFibrillation', 'unreadablePercent', 'heartRate', 'trend'] as const) {
      expect(edited[figure]).toEqual(findings[figure]);
    }
    expect(edited).toMatchObject({ ventricular: { beats: 1 }, analysisVersion: '1.0' });
    expect([edited.ventricularFibrillation, edited.paced]).toEqual([undefined, undefined]);
  });

  it('loses its flag with its only episode, though the stored figures were rounded another way', async () => {
    const one = studyOf(series(steady(90, 1)), [{ from: 10.5, to: 40.5, rhythm: 'atrial-fibrillation' }], {
      analysisVersion: '1.0',
    });
    const first = derive(one);
    const findings = {
      ...first.findings,
      atrialFibrillation: { episodes: 1, totalSeconds: 30.1, burdenPercent: 33.4 },
    };
    const edited = await editHolter(
      { findings, beats: bytesSource('beats', encodeBeats(first.beats)) },
      flatRecording(one),
      [{ op: 'dismiss-event', kind: 'atrial-fibrillation', seconds: 10.5 }],
    );
    expect(edited.findings).toMatchObject({
      atrialFibrillation: { totalSeconds: 0, burdenPercent: 0 },
      suggestions: [],
    });
  });

  it('takes a dismissed episode from the stored total, and all of them when the whole is called sinus', async () => {
    const { kind, seconds, durationSeconds } = findings.events.find((event) => event.kind === 'atrial-fibrillation')!;
    const { atrialFibrillation } = await edit({ op: 'dismiss-event', kind, seconds });
    expect(atrialFibrillation.episodes).toBe(CYCLES - 1);
    expect(atrialFibrillation.totalSeconds).toBeCloseTo(findings.atrialFibrillation.totalSeconds - durationSeconds, 0);
    const sinus = await edit({
      op: 'set-rhythm',
      fromSeconds: 0,
      toSeconds: findings.durationSeconds,
      rhythm: 'sinus',
    });
    expect(sinus).toMatchObject({ atrialFibrillation: { episodes: 0, totalSeconds: 0 }, pauses: { count: CYCLES } });
  });
});
