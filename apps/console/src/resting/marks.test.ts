import type { Schemas } from '@beatbox/client';
import { describe, expect, it } from '@jest/globals';
import { moved, qrsOnsetOf } from './marks';

const MARKS = { onsetMs: 1000, prMs: 160, qrsMs: 90, qtMs: null };

describe('interval marks', () => {
  it('stay where they are when the start of the QRS moves', () => {
    expect(moved(MARKS, 'onsetMs', 990)).toEqual({ onsetMs: 990, prMs: 150, qrsMs: 100, qtMs: null });
  });

  it('cannot pass each other', () => {
    expect(moved(MARKS, 'prMs', 1010)).toBe(MARKS);
  });

  it('start on a beat, not on an artefact, in findings that have no place for them', () => {
    const microvolts = Array.from({ length: 5000 }, (_, at) => (at === 2000 ? 9000 : at % 500 === 100 ? 1000 : 0));
    const waveform = { fromSeconds: 0, durationSeconds: 10, pointsPerSecond: 500, leads: [{ name: 'II', microvolts }] };
    expect(qrsOnsetOf({ measured: null } as Schemas['EcgFindings'], waveform) % 1).toBeCloseTo(0.15, 1);
  });
});
