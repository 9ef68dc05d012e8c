import { readFile } from 'node:fs/promises';
import { describe, expect, it } from '@jest/globals';
import { DEFAULT_RATE_LIMITS } from '@beatbox/contracts';
import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { openRecording, readWfdbAnnotations } from '../formats';
import { fileSource, type Recording } from '../recording';
import { analyseHolter } from '.';

const OPTIONS = { rateLimits: DEFAULT_RATE_LIMITS };

async function open(record: string) {
  return openRecording(
    await Promise.all(['hea', 'dat'].map((suffix) => fileSource(sharedData(`${record}.${suffix}`)))),
  );
}

async function analyse(record: string) {
  const { findings } = await analyseHolter(await open(record), OPTIONS);
  const labels = readWfdbAnnotations(await readFile(sharedData(`${record}.atr`)));
  return { findings, labelled: (symbols: RegExp) => labels.filter(({ symbol }) => symbols.test(symbol)).length };
}

(hasSharedData ? describe : describe.skip)('real Holter recordings', () => {
  it('counts the beats of a noisy sinus rhythm to within 1%', async () => {
    const { findings, labelled } = await analyse('mitdb/101');
    expect(Math.abs(findings.beatCount / labelled(/[NAQ]/) - 1)).toBeLessThan(0.01);
    expect(findings.suggestions).toEqual([]);
  });

  it('makes neither a ventricular couplet nor the highest rate of an electrode that slips and slips back', async () => {
    const { findings } = await analyse('mitdb/101');
    expect(findings.ventricular.couplets).toBe(0);
    expect(Math.abs(findings.heartRate.maxAtSeconds - 175.7)).toBeGreaterThan(3);
  });

  it('takes no lowest rate from beats that were missed as a lead saturated', async () => {
    const { strips } = await analyseHolter(await open('mitdb/208'), OPTIONS);
    const { rateSpan, beats } = strips.find(({ kind }) => kind === 'slowest')!;
    const isWithin = ({ seconds }: { seconds: number }) =>
      seconds > rateSpan!.fromSeconds - 0.15 && seconds < rateSpan!.toSeconds + 0.15;
    const labels = readWfdbAnnotations(await readFile(sharedData('mitdb/208.atr')));
    const labelled = labels
      .filter(({ symbol }) => /[NVFSQ]/.test(symbol))
      .map(({ sample }) => ({ seconds: sample / 360 }));
    expect(labelled.filter(isWithin)).toHaveLength(rateSpan!.intervals + 1);
    expect(beats.map((beat) => beat.class)).not.toContain('Q');
  });

  it('counts ventricular bigeminy to within 5%', async () => {
    const { findings, labelled } = await analyse('mitdb/106');
    expect(Math.abs(findings.ventricular.beats / labelled(/V/) - 1)).toBeLessThan(0.05);
  });

  it('does not call a paced rhythm ventricular', async () => {
    expect((await analyse('mitdb/104')).findings.ventricular.beats).toBeLessThan(20);
  });

  it('takes bursts of atrial ectopics for what they are, and not for fibrillation', async () => {
    const { findings, labelled } = await analyse('mitdb/209');
    expect(findings.atrialFibrillation.episodes).toBe(0);
    expect(findings.supraventricular.beats / labelled(/A/)).toBeGreaterThan(0.85);
  });

  it('suggests no ventricular run where there are only couplets', async () => {
    expect((await analyse('mitdb/208')).findings.suggestions).not.toContain('ventricular-run');
  });

  it('finds nothing in a recorder that is being handled, alone or in the middle of a recording', async () => {
    const handled = await openRecording([await fileSource(sharedData('edf/faros180_ecg.edf'))]);
    await expect(analyseHolter(handled, OPTIONS)).rejects.toThrow(/No heartbeats/);

    const sinus = await open('mitdb/115');
    const [[lead], [noise]] = await Promise.all([sinus.read(0, 300 * 360), handled.read(0, handled.sampleCount)]);
    const spliced = lead.map((value, i) => noise[Math.round(((i - 100 * 360) * 500) / 360)] ?? value);
    const read: Recording['read'] = async (first, count) => [spliced.slice(first, first + count)];
    const { findings } = await analyseHolter({ ...sinus, leads: ['II'], sampleCount: lead.length, read }, OPTIONS);
    expect(findings).toMatchObject({ pauses: { count: 0 }, ventricular: { beats: 0 }, suggestions: [] });
    expect(findings.unreadablePercent).toBeGreaterThan(20);
  });

  it('flags the beats of a paced rhythm, and none of a bundle branch block', async () => {
    expect((await analyse('mitdb/102')).findings.paced?.burdenPercent).toBeGreaterThan(85);
    expect((await analyse('mitdb/109')).findings.paced?.beats).toBe(0);
  });

  it('raises no alarm at the calibration wave that opens a healthy recording', async () => {
    const recording = await open('nsrdb/19088');
    const { findings } = await analyseHolter({ ...recording, sampleCount: 300 * recording.sampleRate }, OPTIONS);
    expect(findings).toMatchObject({ ventricular: { beats: 0 }, suggestions: [] });
  });

  it('follows no beats through complexes that wrap round the recorder’s range', async () => {
    await expect(analyseHolter(await open('awkward/wrapped/v102s'), OPTIONS)).rejects.toThrow(/No heartbeats/);
  });

  it('raises the alarm for a long ventricular tachycardia that begins a minute into the recording', async () => {
    const whole = await open('vfdb/611');
    const skipped = 1136 * whole.sampleRate;
    const read: Recording['read'] = (first, count) => whole.read(skipped + first, count);
    const { findings } = await analyseHolter({ ...whole, sampleCount: whole.sampleCount - skipped, read }, OPTIONS);
    expect(findings.suggestions).toContain('sustained-ventricular-tachycardia');
  });

  it('finds the pause after an episode of fibrillation', async () => {
    const { findings } = await analyse('mitdb/201');
    expect(findings.suggestions).toContain('long-pause');
    expect(findings.atrialFibrillation.episodes).toBeGreaterThan(0);
  });
});
