import type { Recording } from '../../recording';
import { CELL, longestPiece, RATE, readBlock, type Piece } from './block';
import type { Scratch } from './scratch';
import { markCalibration, markClipping, markWrapping } from './spoilt';

/** A block's leads at the analysis rate, with what only the recording's own rate shows. */
export interface Signals {
  values: Float32Array[];
  /** 1 for each cell that holds a calibration signal, or samples that are clipped or wrapped. */
  spoilt: Uint8Array[];
  /** The first leads as they were recorded, as many as there is room for. A pacing spike stands out in these. */
  originals: Original[];
}

export interface Original {
  values: Float32Array;
  /** The block starts at this fraction of `values[0]`, and each of its samples takes `step` values. */
  start: number;
  step: number;
}

const MOST_ORIGINAL_VALUES = 1 << 22;
/** Bends are taken over about this long, so that they are alike at every high rate. */
const BEND_SECONDS = 0.003;

export async function readSignals(
  recording: Recording,
  first: number,
  count: number,
  scratch: Scratch,
): Promise<Signals> {
  const step = recording.sampleRate / RATE;
  const length = Math.ceil(count * step) + 4;
  const originals = recording.leads
    .slice(0, Math.max(1, MOST_ORIGINAL_VALUES / length))
    .map(() => ({ values: scratch.take(length), start: (first * step) % 1, step }));
  const spoilt = recording.leads.map(() => new Uint8Array(Math.ceil(count / CELL)));
  const inspect = (piece: Piece): void => {
    const offset = Math.floor((first + piece.from) * step) - Math.floor(first * step);
    originals.at(piece.lead)?.values.set(piece.values, offset);
    markWrapping(piece, spoilt[piece.lead]);
  };
  const values = await readBlock(
    recording,
    first,
    count,
    inspect,
    Array.from(recording.leads, () => scratch.takeUsed(count)),
    recording.leads.map(() => scratch.takeUsed(longestPiece(recording))),
  );
  values.forEach((signal, lead) => {
    markClipping(signal, spoilt[lead]);
    markCalibration(signal, spoilt[lead]);
  });
  return { values, spoilt, originals };
}

/** The sharpest bend within the block's samples `from` up to `to`, in millivolts, and the sample that holds it. */
export function sharpestBend(
  { values, start, step }: Original,
  from: number,
  to: number,
): { size: number; at: number } {
  const reach = Math.max(1, Math.round(BEND_SECONDS * RATE * step));
  const end = Math.min(values.length - reach, start + to * step);
  let size = 0;
  let at = from;
  for (let i = Math.max(reach, Math.ceil(start + from * step)); i < end; i++) {
    const bend = Math.abs(values[i - reach] - 2 * values[i] + values[i + reach]);
    if (bend > size) {
      size = bend;
      at = Math.floor((i - start) / step);
    }
  }
  return { size, at };
}
