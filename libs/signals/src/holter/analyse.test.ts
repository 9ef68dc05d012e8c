import { describe, expect, it } from '@jest/globals';
import { DEFAULT_RATE_LIMITS, HolterFindings, Strip, type Beat } from '@beatbox/contracts';
import { openRecording } from '../formats';
import { bytesSource, RecordingError, type Recording } from '../recording';
import { seededRandom, syntheticHolter, type SyntheticEvent, type SyntheticHolterOptions } from '../synthetic';
import { analyseHolter, readBeats, type HolterOptions } from '.';

type Distortion = (millivolts: number, seconds: number, lead: number) => number;
type Setup = Partial<SyntheticHolterOptions & HolterOptions> & { distort?: Distortion };

async function analyse({ distort, rateLimits = DEFAULT_RATE_LIMITS, startMinuteOfHour, ...options }: Setup) {
  const { files, beats: planted } = syntheticHolter({ seconds: 120, seed: 7, ...options });
  const clean = await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));
  const read: Recording['read'] = async (first, count) =>
    (await clean.read(first, count)).map((values, lead) =>
      distort ? values.map((value, i) => distort(value, (first + i) / clean.sampleRate, lead)) : values,
    );
  const analysis = await analyseHolter({ ...clean, read }, { rateLimits, startMinuteOfHour });
  const { items: found } = await readBeats(bytesSource('beats', analysis.beats), { limit: 1e6 });
  return { ...analysis, planted, found };
}

function expectSameBeats({ found, planted }: { found: Beat[]; planted: Beat[] }): void {
  expect(found.map((beat) => beat.class).join('')).toBe(planted.map((beat) => beat.class).join(''));
  expect(Math.max(...found.map((beat, i) => Math.abs(beat.seconds - planted[i].seconds)))).toBeLessThan(0.06);
}

const ECTOPY: SyntheticEvent[] = [
  { kind: 'ventricular', seconds: 15 },
  { kind: 'ventricular', seconds: 30, beats: 2 },
  { kind: 'ventricular', seconds: 45, beats: 3 },
  { kind: 'supraventricular', seconds: 60 },
  { kind: 'supraventricular', seconds: 75, beats: 2 },
  { kind: 'supraventricular', seconds: 90, beats: 5 },
];
const random = seededRandom(1);
/** A bell-shaped wave of height 1 in the middle of each cycle. */
const hump = (at: number, cycle: number, width: number): number =>
  Math.exp(-((((at % cycle) - cycle / 2) / width) ** 2) / 2);

describe('finding beats', () => {
  it.each<[string, Setup]>([
    ['in one lead at 128 Hz', { leads: ['II'], sampleRate: 128 }],
    ['in six leads at 1,000 Hz', { leads: ['I', 'II', 'aVR', 'V1', 'V3', 'V6'], sampleRate: 1000 }],
    ['in tiny, inverted leads with an offset', { distort: (value) => 5 - value / 10 }],
    ['under hum and wander', { distort: (value, at) => value + 0.2 * Math.sin(314 * at) + Math.sin(1.3 * at) }],
    ['when one lead is off and one is noise', { distort: (value, _, lead) => [value, NaN, random.normal()][lead] }],
  ])('finds and classifies every beat %s', async (_, setup) => {
    const result = await analyse({ events: ECTOPY, ...setup });
    expectSameBeats(result);
    expect(result.findings.unreadablePercent).toBe(0);
  });

  it.each([32, 200])('follows a sinus rhythm of %i a minute', async (heartRate) => {
    expectSameBeats(await analyse({ heartRate }));
  });

  it.each(['ventricular', 'supraventricular'] as const)('follows unbroken %s bigeminy', async (kind) => {
    const events = Array.from({ length: 60 }, () => ({ kind, seconds: 3 }));
    const result = await analyse({ events });
    expectSameBeats(result);
    expect(result.findings.atrialFibrillation.episodes).toBe(0);
  });

  it('keeps a ventricular tachycardia ventricular when it fills whole blocks', async () => {
    const events: SyntheticEvent[] = [{ kind: 'ventricular', seconds: 300, beats: 3400, heartRate: 170 }];
    const result = await analyse({ seconds: 1600, leads: ['II'], sampleRate: 128, events });
    expectSameBeats(result);
    expect(result.findings.ventricular).toMatchObject({ beats: 3400, runs: 1 });
  });

  it('takes a lasting change of shape at the same rate for conducted beats', async () => {
    const { findings } = await analyse({ distort: (value, at, lead) => (at > 70 && lead > 0 ? -value : value) });
    expect(findings.ventricular.beats).toBe(0);
  });
});

describe('findings', () => {
  it('reports nothing amiss in a sinus rhythm, with the rate and variability that were planted', async () => {
    const { findings, planted } = await analyse({});
    const intervals = planted.slice(1).map((beat, i) => 1000 * (beat.seconds - planted[i].seconds));
    const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
    const sdnn = Math.sqrt(mean(intervals.map((interval) => (interval - mean(intervals)) ** 2)));
    const rmssd = Math.sqrt(mean(intervals.slice(1).map((interval, i) => (interval - intervals[i]) ** 2)));

    expect(findings).toMatchObject({ events: [], suggestions: [], beatCount: planted.length });
    expect(findings.heartRate.mean).toBe(Math.round(60_000 / mean(intervals)));
    expect(findings.variability?.sdnnMs).toBeCloseTo(sdnn, 0);
    expect(findings.variability?.rmssdMs).toBeCloseTo(rmssd, 0);
  });

  it('counts ectopics, couplets and runs, and suggests a look at a ventricular run', async () => {
    const { findings, planted } = await analyse({ events: ECTOPY });
    expect(findings.ventricular).toMatchObject({ beats: 6, couplets: 1, runs: 1 });
    expect(findings.ventricular.burdenPercent).toBeCloseTo(600 / planted.length, 1);
    expect(findings.supraventricular).toMatchObject({ beats: 8, couplets: 1, runs: 1 });
    expect(findings.suggestions).toEqual(['ventricular-run']);
  });

  it.each([
    [2.5, []],
    [3.2, ['long-pause']],
    [20, ['critical-pause', 'long-pause']],
  ])('measures a pause of %d s, and holds it in a strip', async (durationSeconds, suggestions) => {
    const { findings, strips } = await analyse({ events: [{ kind: 'pause', seconds: 50, durationSeconds }] });
    expect(findings).toMatchObject({ pauses: { count: 1, longestSeconds: durationSeconds }, suggestions });
    const { beats } = strips.find((strip) => strip.kind === 'pause')!;
    expect(Math.max(...beats.slice(1).map((beat, i) => beat.seconds - beats[i].seconds))).toBeCloseTo(durationSeconds);
  });

  it('sees a pause on a baseline that never sways', async () => {
    const events: SyntheticEvent[] = [{ kind: 'pause', seconds: 50, durationSeconds: 4 }];
    const { files } = syntheticHolter({ seconds: 120, seed: 7, events });
    const swaying = await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));
    // The generator's sway is one sine wave, which is fitted and taken off.
    const leads = (await swaying.read(0, swaying.sampleCount)).map((lead) => {
      const angle = (i: number): number => (1.5 * i) / swaying.sampleRate;
      const [sine, cosine] = [Math.sin, Math.cos].map(
        (wave) => (2 * lead.reduce((sum, value, i) => sum + value * wave(angle(i)), 0)) / lead.length,
      );
      return lead.map((value, i) => value - sine * Math.sin(angle(i)) - cosine * Math.cos(angle(i)));
    });
    const distort: Distortion = (_, at, lead) => leads[lead][Math.round(at * swaying.sampleRate)];
    expect((await analyse({ events, distort })).findings.pauses).toEqual({ count: 1, longestSeconds: 4 });
  });

  it.each([6, 20])('sees a pause of %d s through blocked P waves, and counts none as a beat', async (seconds) => {
    const pWave = (at: number): number => (at > 51.5 && at < 49.5 + seconds ? 0.2 * hump(at, 0.8, 0.022) : 0);
    const events: SyntheticEvent[] = [{ kind: 'pause', seconds: 50, durationSeconds: seconds }];
    const result = await analyse({ events, distort: (value, at) => value + pWave(at) });
    expectSameBeats(result);
    expect(result.findings.pauses).toEqual({ count: 1, longestSeconds: seconds });
  });

  it('keeps a low ventricular tachycardia from passing for a pause', async () => {
    const events: SyntheticEvent[] = [{ kind: 'pause', seconds: 50, durationSeconds: 10 }];
    const distort: Distortion = (value, at) => (at > 51.2 && at < 60 ? value - 0.45 * hump(at, 0.4, 0.035) : value);
    const { findings } = await analyse({ events, distort, leads: ['II'] });
    expect(findings).toMatchObject({ pauses: { count: 0 }, suggestions: ['ventricular-run', 'ventricular-burden'] });
  });

  it('sees a pause through coarse waves of fibrillation', async () => {
    const events: SyntheticEvent[] = [{ kind: 'pause', seconds: 50, durationSeconds: 5 }];
    const distort: Distortion = (value, at) => value + 0.2 * Math.sin(38 * at + 2 * Math.sin(3 * at));
    expect((await analyse({ events, distort })).findings.pauses.count).toBe(1);
  });

  it('follows the broad escape rhythm of complete heart block, and not its P waves', async () => {
    const distort: Distortion = (_, at) =>
      0.18 * hump(at, 0.73, 0.022) -
      1.3 * hump(at, 1.8, 0.03) +
      0.5 * hump(at + 1.46, 1.8, 0.07) +
      0.008 * random.normal();
    const { findings } = await analyse({ distort, leads: ['II'] });
    expect(findings).toMatchObject({ heartRate: { mean: 33 }, suggestions: ['rate-below-limit'] });
  });

  it('keeps beats that only fade for a while', async () => {
    const result = await analyse({ distort: (value, at) => (at > 50 && at < 58 ? value / 4 : value) });
    expectSameBeats(result);
    expect(result.findings.pauses.count).toBe(0);
  });

  it('finds slow and fast episodes, and judges them by the limits of the lab', async () => {
    const events: SyntheticEvent[] = [
      { kind: 'rate', seconds: 5, durationSeconds: 50, heartRate: 44 },
      { kind: 'rate', seconds: 65, durationSeconds: 45, heartRate: 135 },
    ];
    const { findings } = await analyse({ events });
    expect(findings).toMatchObject({ bradycardia: { episodes: 1 }, tachycardia: { episodes: 1 }, suggestions: [] });
    expect(Math.abs(findings.heartRate.min - 44)).toBeLessThan(2);
    expect(Math.abs(findings.heartRate.max - 135)).toBeLessThan(2);
    expect(findings.supraventricular.beats).toBe(0);

    const strict = await analyse({ events, rateLimits: { low: 50, high: 120 } });
    expect(strict.findings.suggestions).toEqual(['rate-below-limit', 'rate-above-limit']);
  });

  it('times an episode of fibrillation, and counts none of its beats as ectopic', async () => {
    const { findings } = await analyse({ events: [{ kind: 'fibrillation', seconds: 30, durationSeconds: 60 }] });
    expect(findings.atrialFibrillation.episodes).toBe(1);
    expect(Math.abs(findings.atrialFibrillation.burdenPercent - 50)).toBeLessThan(5);
    expect(findings.supraventricular.beats).toBeLessThan(3);
  });

  it('breaks the hourly rows on the hours of the clock, and counts each beat once', async () => {
    const { findings } = await analyse({ events: ECTOPY, startMinuteOfHour: 59 });
    expect(findings.hourly).toMatchObject([
      { seconds: 0, ventricular: 6, supraventricular: 0 },
      { seconds: 60, ventricular: 0, supraventricular: 8 },
    ]);
    expect(findings.hourly[0].beats + findings.hourly[1].beats).toBe(findings.beatCount);
  });

  it('keeps to the contracts, with fifty events of a kind and one strip for each kind', async () => {
    const events = Array.from({ length: 55 }, (_, i) => ({ kind: 'ventricular' as const, seconds: 2 * i }));
    const { findings, strips } = await analyse({ events, leads: ['I', 'II', 'V1', 'V2', 'V5'], sampleRate: 500 });
    expect(HolterFindings.parse(findings).events.filter(({ kind }) => kind === 'ventricular-beat')).toHaveLength(50);
    expect(findings.ventricular.beats).toBe(55);
    expect(strips.map((strip) => Strip.parse(strip).kind)).toEqual([
      'slowest',
      'fastest',
      'ventricular-trigeminy',
      'ventricular-beat',
    ]);
    const leads = strips[2].waveform.leads.map(({ name, microvolts }) => [name, microvolts.length]);
    expect(leads).toEqual(['II', 'V1', 'V5'].map((name) => [name, 7 * 250]));
  });
});

describe('unreadable signal', () => {
  const faults: [string, (seconds: number) => number][] = [
    ['a flat line', () => 0],
    ['a saturated amplifier', () => 5],
    ['missing samples', () => NaN],
    ['mains hum', (at) => 0.5 * Math.sin(314 * at)],
    ['a smooth drift', (at) => Math.sin(at)],
    ['faint noise at another level', () => 0.8 + 0.007 * random.normal()],
    ['faint noise as fine as the skin gives', () => 0.007 * random.normal()],
    ['loud noise', () => 1.5 * random.normal()],
  ];

  it.each(faults)('leaves out %s, and never calls it a pause', async (name, fault) => {
    const distort: Distortion = (value, at) => ((at > 30 && at < 34) || (at > 70 && at < 90) ? fault(at) : value);
    const { findings } = await analyse({ distort });
    const suggestions = /flat|drift|faint/.test(name) ? ['asystole-or-lead-off'] : [];
    expect(findings).toMatchObject({ pauses: { count: 0 }, suggestions });
    expect(Math.abs(findings.unreadablePercent - 20)).toBeLessThan(3);
    expect(findings.heartRate.min).toBeGreaterThan(60);
    expect(findings.trend.heartRate[7]).toBeNull();
  });

  it.each(faults)('follows the other lead through %s in one', async (_, fault) => {
    const distort: Distortion = (value, at, lead) => (lead === 0 && at > 70 && at < 90 ? fault(at) : value);
    const { findings, planted } = await analyse({ distort, leads: ['II', 'V1'] });
    expect(findings.pauses.count).toBe(0);
    expect(Math.abs(findings.beatCount - planted.length)).toBeLessThan(2);
  });

  it.each([
    [3, 0.4],
    [-3, 0.3],
    [0.8, 1],
  ])('does not take an amplifier that settles after a jolt of %d mV for a pause', async (millivolts, seconds) => {
    const distort: Distortion = (value, at) =>
      at > 30 && at < 34 ? millivolts * Math.exp((30 - at) / seconds) + 0.007 * random.normal() : value;
    expect((await analyse({ distort })).findings.pauses.count).toBe(0);
  });

  // The others could be asystole.
  it.each(faults.filter(([name]) => !/drift|faint/.test(name)))(
    'refuses a recording that is nothing but %s',
    async (_, fault) => {
      const analysis = analyse({ distort: (_, at) => fault(at) });
      await expect(analysis).rejects.toThrow(RecordingError);
      await expect(analysis).rejects.toThrow(/flat, disconnected or too noisy/);
    },
  );

  it('refuses a recording that is too short', async () => {
    await expect(analyse({ seconds: 5 })).rejects.toThrow(/too short/);
  });
});
