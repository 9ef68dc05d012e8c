import type { Random } from '@beatbox/signals';
import { around, chance, pick, retimed, secondsOf, type Lesson } from './lesson';

/** Real noise, of unit spread. */
export interface Noise {
  values: Float32Array;
  sampleRate: number;
}

/** As another recorder might have taken it from a somewhat different heart, with noise of about this `loudness`. */
export function vary(lesson: Lesson, noises: readonly Noise[], loudness: number, random: Random): Lesson {
  const varied = changePace(changeLeads(lesson, random), around(random, 0.85, 1.2));
  const gain = around(random, 0.4, 2.5);
  const leads = varied.leads.map((lead) => lead.map((value) => gain * value));
  addNoise({ ...varied, leads }, noises, loudness, random);
  return { ...varied, leads };
}

/** One lead alone, or mixtures of two, as other electrodes would give. The mixture may change, as with posture. */
function changeLeads(lesson: Lesson, random: Random): Lesson {
  const [one, other] = [lesson.leads[0], lesson.leads[lesson.leads.length - 1]];
  const count = pick(random, [1, 1, 2, 2, 2, 3]);
  const start = pick(random, [0, 0, random.between(0, Math.PI)]);
  const turn = chance(random, 0.25) ? random.between(-0.9, 0.9) : 0;
  const turnAt = random.between(0.1, 0.9) * one.length;
  const leads = Array.from({ length: count }, (_, place) => {
    const angle = start + (Math.PI * place) / count + pick(random, [0, Math.PI]);
    const lead = new Float32Array(one.length);
    for (let from = 0; from < lead.length; from += 8) {
      const now = angle + turn * Math.max(0, Math.min(1, (from - turnAt) / (3 * lesson.sampleRate)));
      const [cosine, sine] = [Math.cos(now), Math.sin(now)];
      for (let i = from; i < Math.min(lead.length, from + 8); i++) lead[i] = cosine * one[i] + sine * other[i];
    }
    return lead;
  });
  return { ...lesson, leads };
}

const changePace = (lesson: Lesson, factor: number): Lesson => ({
  ...retimed(lesson, (seconds) => seconds / factor),
  sampleRate: lesson.sampleRate * factor,
});

/** Samples it again, each new sample being the mean of the signal around it. */
export function resample(lesson: Lesson, sampleRate: number): Lesson {
  const step = lesson.sampleRate / sampleRate;
  const leads = lesson.leads.map((lead) =>
    new Float32Array(Math.floor((lead.length - 2) / step) - 1).map((_, i) => {
      let sum = 0;
      for (let part = 0; part < 4; part++) {
        const at = (i + part / 4) * step;
        sum += lead[Math.floor(at)] * (1 - (at % 1)) + lead[Math.floor(at) + 1] * (at % 1);
      }
      return sum / 4;
    }),
  );
  return { ...lesson, leads, sampleRate };
}

/** A little noise throughout, and bursts in one lead or in all. */
function addNoise(lesson: Lesson, noises: readonly Noise[], loudness: number, random: Random): void {
  const { leads, sampleRate } = lesson;
  const heights = leads.map((lead) => beatHeight(lead, sampleRate));
  const add = (lead: number, from: number, seconds: number, share: number): void => {
    const { values, sampleRate: noiseRate } = pick(random, noises);
    const start = Math.floor(random.between(0, values.length));
    const part = leads[lead].subarray(from * sampleRate, (from + seconds) * sampleRate);
    for (let i = 0; i < part.length; i++) {
      const fade = Math.min(1, Math.min(i, part.length - i) / (0.3 * sampleRate));
      part[i] +=
        fade * share * heights[lead] * values[(start + Math.floor((i * noiseRate) / sampleRate)) % values.length];
    }
  };
  leads.forEach((_, lead) => add(lead, 0, secondsOf(lesson), loudness * around(random, 0.01, 0.06)));
  for (let from = random.between(0, 40); from < secondsOf(lesson); from += random.between(15, 70)) {
    const [seconds, share] = [around(random, 1, 20), loudness * around(random, 0.08, 0.5)];
    const only = chance(random, 0.5) ? pick(random, [...leads.keys()]) : undefined;
    for (const lead of leads.keys()) if ((only ?? lead) === lead) add(lead, from, seconds, share);
  }
}

/** The median range of the first two-second stretches. */
export function beatHeight(lead: Float32Array, sampleRate: number): number {
  const length = Math.round(2 * sampleRate);
  const ranges = Array.from({ length: Math.min(15, Math.floor(lead.length / length)) }, (_, i) => {
    const part = lead.subarray(i * length, (i + 1) * length);
    return Math.max(...part) - Math.min(...part) || 0;
  });
  return ranges.sort((a, b) => a - b)[ranges.length >> 1];
}
