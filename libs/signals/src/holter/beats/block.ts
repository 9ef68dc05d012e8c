import type { Recording } from '../../recording';

/** Every recording is analysed at this rate, so that filters and windows mean the same for all of them. */
export const RATE = 125;
/** Signal quality is judged in cells of this many samples, about a quarter of a second. */
export const CELL = 32;
export const CELL_SECONDS = CELL / RATE;

export const PAUSE_SECONDS = 2;
/** A longer silence is far more often a fault than a heart. */
export const LONGEST_PAUSE_SECONDS = 30;

const VALUES_PER_READ = 1 << 18;
/** Node compiles a short loop that is called often sooner and better than one long loop. */
export const SHORT_LOOP = 256;

export const samples = (seconds: number): number => Math.round(seconds * RATE);
export const cells = (seconds: number): number => Math.round(seconds / CELL_SECONDS);
/** The interval between beats at 100 a minute. */
export const RATE_100 = samples(0.6);
export const cellOf = (sample: number): number => Math.floor(sample / CELL);

/** A piece of one lead at the recording's own rate, and the samples of the block that were made from it. */
export interface Piece {
  lead: number;
  values: Float32Array;
  /** The block's sample `from` starts at this fraction of `values[0]`, and each takes `step` values. */
  start: number;
  step: number;
  from: number;
}

/** Enough for one lead of any piece that `readBlock` reads. */
export const longestPiece = ({ leads, sampleRate }: Recording): number =>
  Math.ceil(VALUES_PER_READ / leads.length + sampleRate / RATE) + 3;

/** Reads `count` samples of each lead at the analysis rate. Each is the mean of the recording over its span. */
export async function readBlock(
  recording: Recording,
  first: number,
  count: number,
  inspect?: (piece: Piece) => void,
  block: Float32Array[] = recording.leads.map(() => new Float32Array(count)),
  spare?: readonly Float32Array[],
): Promise<Float32Array[]> {
  const step = recording.sampleRate / RATE;
  const perRead = Math.ceil(VALUES_PER_READ / step / block.length);
  for (let done = 0; done < count; done += perRead) {
    const start = (first + done) * step;
    const length = Math.min(perRead, count - done);
    const leads = await recording.read(Math.floor(start), Math.ceil(length * step) + 2, spare);
    leads.forEach((values, lead) => {
      resample(values, start % 1, step, block[lead].subarray(done, done + length));
      inspect?.({ lead, values, start: start % 1, step, from: done });
    });
  }
  return block;
}

function resample(input: Float32Array, start: number, step: number, output: Float32Array): void {
  for (let from = 0; from < output.length; from += SHORT_LOOP) {
    resampleRange(input, start, step, output, from, Math.min(output.length, from + SHORT_LOOP));
  }
}

function resampleRange(
  input: Float32Array,
  start: number,
  step: number,
  output: Float32Array,
  from: number,
  to: number,
): void {
  const last = input.length - 1;
  const scale = 1 / step;
  let at = (start + from * step) | 0;
  let spent = (start + from * step - at) * input[at < last ? at : last];
  for (let i = from; i < to; i++) {
    const end = start + (i + 1) * step;
    const whole = end | 0;
    let sum = -spent;
    for (; at < whole; at++) sum += input[at < last ? at : last];
    spent = (end - whole) * input[whole < last ? whole : last];
    output[i] = (sum + spent) * scale;
  }
}
