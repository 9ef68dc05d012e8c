import { describe, expect, it } from '@jest/globals';
import { DEFAULT_RATE_LIMITS } from '@beatbox/contracts';
import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { openRecording } from '../../formats';
import { bytesSource, fileSource, type Recording } from '../../recording';
import { seededRandom, syntheticHolter, type SyntheticEvent, type SyntheticHolterOptions } from '../../synthetic';
import { analyseHolter } from '..';

type Distortion = (millivolts: number, seconds: number, lead: number) => number;
type Setup = Partial<SyntheticHolterOptions> & { distort?: Distortion };

const findingsOf = async (recording: Recording) =>
  (await analyseHolter(recording, { rateLimits: DEFAULT_RATE_LIMITS })).findings;

async function analyse({ distort = (value) => value, ...options }: Setup) {
  const { files } = syntheticHolter({ seconds: 120, seed: 7, leads: ['II', 'V5'], ...options });
  const clean = await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));
  const read: Recording['read'] = async (first, count) =>
    (await clean.read(first, count)).map((values, lead) =>
      values.map((value, i) => distort(value, (first + i) / clean.sampleRate, lead)),
    );
  return findingsOf({ ...clean, read });
}

const random = seededRandom(1);
const during =
  (from: number, to: number, fault: Distortion): Distortion =>
  (value, at, lead) =>
    at > from && at < to ? fault(value, at, lead) : value;

describe('ventricular fibrillation', () => {
  const arrest = { kind: 'ventricular-fibrillation', seconds: 50, durationSeconds: 20 } as const;

  it.each<[string, Setup]>([
    ['coarse', {}],
    ['fine', { events: [{ ...arrest, millivolts: 0.08 }] }],
    ['as slow as flutter', { events: [{ ...arrest, hertz: 3.5, millivolts: 1 }] }],
    ['in one lead at 128 Hz', { leads: ['II'], sampleRate: 128 }],
    ['tiny and inverted', { distort: (value) => 5 - value / 10 }],
    ['clipped', { events: [{ ...arrest, millivolts: 2 }], distort: (value) => Math.max(-1.5, Math.min(1.5, value)) }],
    ['beside a lead that is off', { distort: (value, _, lead) => (lead ? value : NaN) }],
    ['beside a lead of noise', { distort: (value, _, lead) => (lead ? value : random.normal()) }],
    [
      'beside a lead that jolts',
      { distort: during(50, 70, (value, at, lead) => (lead ? value : 5 * Math.exp(-4 * (at % 0.9)))) },
    ],
    [
      'under the spikes of a pacemaker',
      { distort: during(50, 70, (value, at) => value + (at % 0.856 < 0.007 ? 8 : 0)) },
    ],
    ['under hum and wander', { distort: (value, at) => value + 0.2 * Math.sin(314 * at) + Math.sin(1.3 * at) }],
  ])('is named and timed when it is %s, and is neither a pause nor atrial', async (_, setup) => {
    const findings = await analyse({ events: [arrest], ...setup });
    expect(findings).toMatchObject({
      triage: 'critical',
      ventricularFibrillation: { episodes: 1 },
      atrialFibrillation: { episodes: 0 },
      pauses: { count: 0 },
    });
    expect(Math.abs((findings.ventricularFibrillation?.totalSeconds ?? 0) - 20)).toBeLessThan(4);
  });

  it.each([
    ['lasts only ten seconds', 120, 50, 10],
    ['fills the recording', 60, 0, 60],
    ['is cut short by the end of the recording', 120, 110, 10],
    ['lies across two blocks', 700, 345, 10],
  ])('is named when it %s', async (_, seconds, from, durationSeconds) => {
    const findings = await analyse({ seconds, events: [{ ...arrest, seconds: from, durationSeconds }] });
    expect(findings.ventricularFibrillation?.episodes).toBe(1);
  });

  it('ends the atrial fibrillation in which it starts', async () => {
    const events: SyntheticEvent[] = [{ kind: 'fibrillation', seconds: 0, durationSeconds: 120 }, arrest];
    const findings = await analyse({ events });
    const atrial = findings.events.filter(({ kind }) => kind === 'atrial-fibrillation');
    expect(atrial.map(({ seconds, durationSeconds }) => seconds + durationSeconds < 50 || seconds > 70)).toEqual([
      true,
      true,
    ]);
  });

  it.each<[string, Distortion]>([
    ['a calibration wave', (_, at) => Number(at % 1 < 0.5)],
    ['a fast calibration wave', (_, at) => Number((5 * at) % 1 < 0.5)],
    ['a tremor under which the beats go on', (value, at) => value + 0.2 * Math.sin(31 * at)],
    ['a tremor in one lead alone', (value, at, lead) => value + lead * Math.sin(31 * at + Math.sin(3 * at))],
    ['loud noise', () => random.normal()],
  ])('is not seen in %s', async (_, fault) => {
    expect((await analyse({ distort: during(30, 90, fault) })).ventricularFibrillation?.episodes).toBe(0);
  });
});

describe('atrial fibrillation', () => {
  it.each([60, 95, 150])('is found in half a minute of one lead at %i a minute', async (heartRate) => {
    const events: SyntheticEvent[] = [{ kind: 'fibrillation', seconds: 0, durationSeconds: 30, heartRate }];
    expect((await analyse({ seconds: 30, leads: ['II'], events })).atrialFibrillation.episodes).toBe(1);
  });

  it.each(['supraventricular', 'ventricular'] as const)('is not seen among many scattered %s beats', async (kind) => {
    const events = Array.from({ length: 35 }, () => ({ kind, seconds: random.between(0, 120) }));
    expect((await analyse({ events })).atrialFibrillation.episodes).toBe(0);
  });
});

describe('a silence over 30 s', () => {
  it('needs more than 30 s', async () => {
    const analysis = analyse({ seconds: 30, events: [{ kind: 'lead-off', seconds: 0.2, durationSeconds: 30 }] });
    await expect(analysis).rejects.toThrow(/No heartbeats/);
  });

  it.each<[string, Setup]>([
    ['a heart that stops', { events: [{ kind: 'pause', seconds: 40, durationSeconds: 45 }] }],
    ['a heart that stops for good', { events: [{ kind: 'pause', seconds: 75, durationSeconds: 99 }] }],
    ['flat leads', { events: [{ kind: 'lead-off', seconds: 40, durationSeconds: 45 }] }],
    ['a recording of nothing but baseline', { seconds: 45, distort: () => 0.007 * random.normal() }],
  ])('is left for a person to decide when it comes from %s', async (_, setup) => {
    const findings = await analyse(setup);
    expect(findings).toMatchObject({ triage: 'critical', asystoleOrLeadOff: { episodes: 1 } });
    expect(Math.abs((findings.asystoleOrLeadOff?.totalSeconds ?? 0) - 45)).toBeLessThan(2);
  });

  it.each([
    ['outlasts a few beats', 4, 2],
    ['ends when the rhythm comes back', 10, 0],
  ])('%s', async (_, beatingSeconds, episodes) => {
    const isOff = (at: number): boolean => [30, 52 + beatingSeconds].some((from) => at > from && at < from + 22);
    const findings = await analyse({ distort: (value, at) => (isOff(at) ? 5 : value) });
    expect(findings.asystoleOrLeadOff?.episodes).toBe(episodes);
    expect(findings.triage === 'critical').toBe(episodes > 0);
  });

  it.each<[string, Distortion]>([
    ['missing samples', () => NaN],
    ['loud noise', () => 1.5 * random.normal()],
    ['one flat lead', (value, _, lead) => lead * value],
  ])('is not made of %s', async (_, fault) => {
    expect((await analyse({ distort: during(40, 85, fault) })).asystoleOrLeadOff?.episodes).toBe(0);
  });
});

describe('a quiet gap between beats that is no proven pause', () => {
  const flat = (seconds: number, durationSeconds: number): Setup => ({
    events: [{ kind: 'lead-off', seconds, durationSeconds }],
  });

  it.each<[string, Setup]>([
    ...[40, 40.5, 41, 41.5].map((at): [string, Setup] => [`flat for 6 s from ${at} s`, flat(at, 6)]),
    ['flat for 12 s in the only lead', { ...flat(40, 12), leads: ['II'], sampleRate: 128 }],
    ['flat for 28 s', flat(40, 28)],
    ['flat across two blocks', { ...flat(346, 8), seconds: 700 }],
    ['flat on a raised baseline', { ...flat(40, 8), distort: (value) => value + 5 }],
    ['all but flat', { distort: during(40, 50, () => 0.001 * random.normal()) }],
    ['flat, with a jolt', { distort: during(40, 55, (_, at) => (at < 43 ? Math.sin(at * at) : 0)) }],
  ])('is left for a person to decide when it is %s', async (_, setup) => {
    expect(await analyse(setup)).toMatchObject({
      triage: 'critical',
      asystoleOrLeadOff: { episodes: 1 },
      pauses: { count: 0 },
    });
  });

  it.each<[string, Setup]>([
    ['under 6 s', flat(40, 4)],
    ['at the end of the amplifier’s range', { distort: during(40, 55, () => 5) }],
    ['made of missing samples', { distort: during(40, 55, () => NaN) }],
    ['before the electrodes go on', flat(0, 15)],
    ['after they come off', flat(105, 15)],
  ])('is only unreadable when it is %s', async (_, setup) => {
    const findings = await analyse(setup);
    expect(findings).toMatchObject({ asystoleOrLeadOff: { episodes: 0 }, pauses: { count: 0 } });
    expect(findings.unreadablePercent).toBeGreaterThan(2);
  });
});

(hasSharedData ? describe : describe.skip)('real rhythms', () => {
  const analyseRecord = async (record: string) =>
    findingsOf(
      await openRecording(await Promise.all(['hea', 'dat'].map((type) => fileSource(sharedData(`${record}.${type}`))))),
    );

  it.each(['mitdb/207', 'cudb/cu03'])('names the ventricular flutter or fibrillation of %s', async (record) => {
    expect(await analyseRecord(record)).toMatchObject({
      suggestions: expect.arrayContaining(['ventricular-fibrillation']),
      atrialFibrillation: { episodes: 0 },
    });
  });

  it('names a flutter of ten seconds that is too slow to leave no doubt', async () => {
    const { events } = await analyseRecord('mitdb/207');
    expect(events.find(({ kind }) => kind === 'ventricular-fibrillation')?.seconds).toBeLessThan(50);
  });

  it('sees no fibrillation in heavy electrode motion', async () => {
    expect(await analyseRecord('nstdb/118e_6')).toMatchObject({
      ventricularFibrillation: { episodes: 0 },
      atrialFibrillation: { episodes: 0 },
    });
  });
});

describe('a tachycardia that outnumbers the patient’s own beats', () => {
  const run = (seconds: number, minutes: number, heartRate: number): SyntheticEvent[] => [
    { kind: 'ventricular', seconds, beats: minutes * heartRate, heartRate },
  ];

  it.each<[string, Setup]>([
    ['fills the recording', { events: run(0, 3, 110) }],
    ['begins soon after it', { seconds: 600, events: run(30, 10, 150) }],
    ['gives way to sinus rhythm only in a later block', { seconds: 1200, events: run(0, 12, 130) }],
  ])('is ventricular if it is broad, when it %s', async (_, setup) => {
    const { suggestions, triage } = await analyse(setup);
    expect([triage, suggestions.filter((one) => one.startsWith('sustained'))]).toEqual([
      'critical',
      ['sustained-ventricular-tachycardia'],
    ]);
  });

  it('is not if it is narrow', async () => {
    expect((await analyse({ heartRate: 150 })).ventricular.beats).toBe(0);
  });
});
