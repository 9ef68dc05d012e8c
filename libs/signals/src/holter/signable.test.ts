import { DEFAULT_RATE_LIMITS, HolterFindings } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import type { BeatColumns } from './annotations';
import { CLASS_CODES } from './beat-series';
import { derive } from './derive';
import { cutStrips } from './strips';
import { flatRecording, series, steady, studyOf } from './study.fixtures';

async function analyse(beats: BeatColumns, rateLimits = DEFAULT_RATE_LIMITS) {
  const study = studyOf(beats, [], { rateLimits });
  const derived = derive(study);
  return { findings: HolterFindings.parse(derived.findings), strips: await cutStrips(flatRecording(study), derived) };
}

describe('what a signer needs of a Holter analysis', () => {
  it('carries its criteria and the lab’s limits, which explain a fast rate that is no tachycardia', async () => {
    const rateLimits = { low: 45, high: 130 };
    const { findings } = await analyse(series([...steady(20, 1), ...steady(20, 0.5), ...steady(20, 1)]), rateLimits);
    expect(findings).toMatchObject({ heartRate: { max: 120 }, tachycardia: { episodes: 0 } });
    expect(findings.criteria).toMatchObject({ pauseSeconds: 2, tachycardiaAbove: 100, episodeSeconds: 15, rateLimits });
  });

  it('gives the beats and rate of the longest run, even where a shorter one is cleaner', async () => {
    const beats = series([...steady(10, 1), ...steady(4, 0.5), ...steady(10, 1), ...steady(5, 0.4), ...steady(10, 1)]);
    beats.classes.fill(CLASS_CODES.V, 11, 15).fill(CLASS_CODES.V, 25, 30);
    beats.noise.fill(90, 25, 30);
    const { findings, strips } = await analyse(beats);
    expect(findings.ventricular.longestRun).toEqual({ seconds: 22.9, beats: 5, heartRate: 150 });
    expect(findings.supraventricular.longestRun).toBeUndefined();
    expect(findings.events.map((event) => event.beats)).toEqual([4, 5]);
    expect(strips.find((strip) => strip.kind === 'ventricular-run')).toMatchObject({ runBeats: 5, heartRate: 150 });
  });

  it('gives the fastest run too, with a strip of its own, where the longest is slow', async () => {
    const beats = series([...steady(10, 1), ...steady(3, 0.3), ...steady(10, 1), ...steady(8, 0.6), ...steady(10, 1)]);
    beats.classes.fill(CLASS_CODES.S, 11, 14).fill(CLASS_CODES.S, 24, 32);
    const { findings, strips } = await analyse(beats);
    expect(findings.supraventricular).toMatchObject({
      longestRun: { beats: 8, heartRate: 100 },
      fastestRun: { beats: 3, heartRate: 200 },
    });
    expect(strips.flatMap((strip) => strip.runBeats ?? [])).toEqual([8, 3]);
  });

  it.each([
    ['an ordinary rhythm', steady(40, 0.77)],
    [
      'a slow episode with pauses',
      [...steady(10, 1), ...steady(8, 1.4), 3.7, 2.1, ...steady(8, 1.4), ...steady(50, 0.5)],
    ],
    ['two long pauses in a row', [...steady(10, 1), 5.5, 12, ...steady(10, 1)]],
    ['the ends of a recording', [2.9, 2.9, 2.9, ...steady(10, 1), ...steady(14, 0.45)]],
  ])('holds in each strip of a rate all the intervals that it was taken over, in %s', async (_, intervals) => {
    const choices = (['slowest', 'fastest'] as const).map((kind) => ({ kind, seconds: 0 }));
    const { findings, strips: defaults } = await analyse(series(intervals));
    const study = { ...studyOf(series(intervals)), strips: choices };
    const strips = [...(await cutStrips(flatRecording(study), derive(study))), ...defaults];
    expect(strips.slice(0, 2).map((strip) => strip.heartRate)).toEqual([
      findings.heartRate.min,
      findings.heartRate.max,
    ]);
    for (const { rateSpan, beats, heartRate } of strips.filter((strip) => strip.kind !== 'pause')) {
      const { fromSeconds, toSeconds, intervals: count } = rateSpan!;
      expect(beats.filter(({ seconds }) => seconds >= fromSeconds && seconds <= toSeconds)).toHaveLength(count + 1);
      expect(Math.round((60 * count) / (toSeconds - fromSeconds))).toBe(heartRate);
    }
  });
});
