import { join } from 'node:path';
import { rhythmTraining, seededRandom, type Random, type Recording } from '@beatbox/signals';
import { NOISE_RECORDS, openSignals, TRAINING_SHARE_OF_NOISE } from '../../bench-signals/rhythm-records';

const { RATE, readBlock } = rhythmTraining;

/** A recording's leads at the analysis rate, played `speed` times as fast. */
export function readLeads(recording: Recording, speed = 1, longestSeconds = Infinity): Promise<Float32Array[]> {
  const sampleRate = recording.sampleRate * speed;
  const seconds = Math.min(longestSeconds, recording.sampleCount / sampleRate);
  const read: Recording['read'] = (first, count) => recording.read(first, count);
  return readBlock({ ...recording, sampleRate, read }, 0, Math.floor(seconds * RATE));
}

/** Changes recordings as other patients, recorders and days would. */
export class Variation {
  private constructor(
    private readonly noises: readonly Float32Array[],
    readonly random: Random,
  ) {}

  static async load(folder: string, seed: number): Promise<Variation> {
    const noises: Float32Array[] = [];
    // Electrode motion is the noise that looks most like a heart, so it comes at the most speeds.
    for (const name of NOISE_RECORDS) {
      const recording = await openSignals(join(folder, 'nstdb'), name);
      for (const speed of name === 'em' ? [1, 1.3, 1.8] : [1]) {
        const leads = await readLeads(recording, speed);
        noises.push(...leads.map((lead) => lead.subarray(0, TRAINING_SHARE_OF_NOISE * lead.length)));
      }
    }
    return new Variation(noises, seededRandom(seed));
  }

  chance(probability: number): boolean {
    return this.random.between(0, 1) < probability;
  }

  /** Evenly spread on a logarithmic scale. */
  factor(low: number, high: number): number {
    return low * (high / low) ** this.random.between(0, 1);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random.between(0, choices.length))];
  }

  /** One lead or all of them, each with a gain and a polarity of its own. */
  rewire(leads: readonly Float32Array[], lowestGain: number): Float32Array[] {
    return (this.chance(0.5) ? [this.pick(leads)] : leads).map((lead) => {
      const gain = this.factor(lowestGain, 1.5) * this.pick([1, -1]);
      return lead.map((value) => gain * value);
    });
  }

  /** Adds real noise, with a standard deviation of about `millivolts`. */
  addNoise(signal: Float32Array, millivolts: number): void {
    const noise = this.pick(this.noises);
    const from = Math.floor(this.random.between(0, noise.length - signal.length));
    const part = noise.subarray(from, from + signal.length);
    const scale = millivolts / deviation(part);
    for (let i = 0; i < signal.length; i++) signal[i] += scale * (part[i] - part[0]);
  }

  /** A tremor, a toothbrush or coarse atrial waves: a restless oscillation, under which the beats go on. */
  addTremor(signal: Float32Array, millivolts: number): void {
    const [hertz, unrest] = [this.random.between(2.5, 8), this.random.between(0.1, 1.5)];
    let [phase, height] = [0, 1];
    for (let i = 0; i < signal.length; i++) {
      phase += (2 * Math.PI * hertz * (1 + unrest * this.random.normal())) / RATE;
      height += 0.02 * (1 - height) + 0.06 * unrest * this.random.normal();
      signal[i] += millivolts * height * Math.sin(phase);
    }
  }

  /** The spikes of a pacemaker that goes on firing, and captures nothing. */
  addPacing(signal: Float32Array, millivolts: number): void {
    const [cycle, sign] = [Math.round(RATE * this.random.between(0.6, 1.2)), this.pick([1, -1])];
    for (let i = 0; i + 1 < signal.length; i += cycle) {
      signal[i] += sign * millivolts;
      signal[i + 1] += sign * millivolts * this.random.between(-0.4, 0.4);
    }
  }

  /** Mains hum and the hiss of muscles or of an amplifier. */
  addHum(signal: Float32Array, millivolts: number): void {
    const turn = (2 * Math.PI * this.pick([50, 60])) / RATE;
    const hiss = this.random.between(0, 0.6);
    for (let i = 0; i < signal.length; i++)
      signal[i] += millivolts * (Math.sin(turn * i) + hiss * this.random.normal());
  }
}

/** The standard deviation of the valid samples. */
function deviation(signal: Float32Array): number {
  let [count, sum, squares] = [0, 0, 0];
  for (const value of signal) {
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
  }
  return Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2)) || 0;
}

/** The median of each second's range, which is about the height of the beats or waves. */
export function height(signal: Float32Array): number {
  const ranges: number[] = [];
  for (let from = 0; from < signal.length; from += RATE) {
    const second = signal.subarray(from, from + RATE);
    ranges.push(Math.max(...second) - Math.min(...second) || 0);
  }
  return ranges.sort((a, b) => a - b)[ranges.length >> 1];
}

/** Calls `visit` for each piece of the leads, `seconds` long. */
export function forEachPiece(
  leads: readonly Float32Array[],
  seconds: number,
  visit: (pieces: Float32Array[], fromSeconds: number) => void,
): void {
  for (let from = 0; from < leads[0].length; from += seconds * RATE) {
    visit(
      leads.map((lead) => lead.subarray(from, from + seconds * RATE)),
      from / RATE,
    );
  }
}
