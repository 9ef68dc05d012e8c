import { describe, expect, it } from '@jest/globals';
import { openRecording } from '../../formats';
import { bytesSource, type Recording } from '../../recording';
import { syntheticHolter, type SyntheticHolterOptions } from '../../synthetic';
import { SHAPE_SIZE } from '../annotations';
import { CLASS_CODES } from '../beat-series';
import { followRhythm } from '../rhythm';

type Distortion = (millivolts: number, seconds: number) => number;

async function scan(options: Partial<SyntheticHolterOptions>, distort: Distortion = (value) => value) {
  const { files, beats: planted } = syntheticHolter({ seconds: 90, seed: 3, leads: ['II', 'V1'], ...options });
  const clean = await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));
  const read: Recording['read'] = async (first, count) =>
    (await clean.read(first, count)).map((lead) =>
      lead.map((value, i) => distort(value, (first + i) / clean.sampleRate)),
    );
  const { beats, traits, unreadable } = await followRhythm({ ...clean, read });
  const within = (from: number, to: number) => [...beats.seconds].filter((at) => at > from && at < to);
  return { beats, traits, unreadable, planted, within };
}

describe('signal that is no ECG', () => {
  it.each<[string, Distortion]>([
    ['a square wave', (value, at) => (at % 1 < 0.5 ? 0.5 : -0.5) * Math.exp(-(at % 0.5)) + value / 50],
    ['square pulses', (value, at) => (at % 1 < 0.2 ? 1 : 0) + value / 50],
    ['an amplifier that swings from rail to rail', (_, at) => Math.max(-4, Math.min(4, 20 * Math.sin(7 * at)))],
    ['samples that wrap round', (value, at) => ((value + 3 * Math.sin(9 * at) + 10) % 4) - 2],
  ])('finds no beat in %s, and every beat after it', async (_, fault) => {
    const { beats, planted, within } = await scan({}, (value, at) => (at < 30 ? fault(value, at) : value));
    expect(within(0, 30)).toEqual([]);
    expect(within(32, 90)).toHaveLength(planted.filter(({ seconds }) => seconds > 32).length);
    expect([...beats.classes]).not.toContain(CLASS_CODES.V);
  });

  it('keeps beats whose peaks alone are clipped', async () => {
    const { beats, planted } = await scan({}, (value) => Math.max(-0.5, Math.min(0.5, value)));
    expect(beats.seconds).toHaveLength(planted.length);
  });
});

describe('pacing', () => {
  const bell = (seconds: number, width: number): number => Math.exp(-((seconds / width) ** 2) / 2);
  const broad =
    (spike: number): Distortion =>
    (value, at) => {
      const since = (at % 0.856) - 0.3;
      return (
        value / 100 + spike * bell(since, 0.003) - 1.2 * bell(since - 0.08, 0.028) + 0.4 * bell(since - 0.32, 0.06)
      );
    };

  it.each([
    [1, 1],
    [0, 0],
  ])('flags a broad rhythm after spikes of %d mV as %i, and not as ventricular', async (spike, flag) => {
    const { beats } = await scan({}, broad(spike));
    expect(new Set(beats.paced)).toEqual(new Set([flag]));
    expect(new Set(beats.classes)).toEqual(new Set([CLASS_CODES.N]));
  });
});

describe('a recording of several blocks', () => {
  const options = { seconds: 1500, leads: ['II'] as const, sampleRate: 128 };

  it('gives each shape one template, and one sketch, throughout', async () => {
    const events = Array.from({ length: 49 }, (_, i) => ({ kind: 'ventricular' as const, seconds: 30 * i + 10 }));
    const { beats, traits } = await scan({ ...options, events });
    const pairs = new Set(Array.from(beats.templates, (template, i) => `${template} ${beats.classes[i]}`));
    expect([...pairs].sort()).toEqual([`0 ${CLASS_CODES.N}`, `1 ${CLASS_CODES.V}`]);

    const sketch = (beat: number) => [...traits.shapes.subarray(beat * SHAPE_SIZE, (beat + 1) * SHAPE_SIZE)];
    const apart = (a: number, b: number) => Math.hypot(...sketch(a).map((value, i) => value - sketch(b)[i]));
    const [first, last] = [beats.templates.indexOf(1), beats.templates.lastIndexOf(1)];
    expect(apart(first, last)).toBeLessThan(apart(first, first - 1) / 5);
  });

  it('keeps a supraventricular tachycardia ectopic when it fills a block', async () => {
    const events = [{ kind: 'supraventricular' as const, seconds: 300, beats: 2500, heartRate: 160 }];
    const { beats } = await scan({ ...options, events });
    expect(beats.classes.filter((code) => code === CLASS_CODES.S)).toHaveLength(2500);
  });
});
