import { forEachRun, highest, median, movingQuantile, quantile } from '../numbers';
import { CELL, cells, LONGEST_PAUSE_SECONDS } from './block';
import { filter, type Filtered } from './filters';
import type { Scratch } from './scratch';

/** One lead of a block, filtered, with its quality in each cell. */
export interface Lead extends Filtered {
  /** For each cell, the height of the envelope at the beats nearby. */
  level: Float32Array;
  /** For each cell, the height of the envelope between beats as a share of `level`; Infinity when the lead is off. */
  noise: Float32Array;
  /** `level` with its dips bridged, so that it holds through a pause. */
  heldLevel: Float32Array;
  /** `noise` as a share of `heldLevel`, judged on this lead alone. */
  heldNoise: Float32Array;
}

const CELLS_PER_LEVEL = 8;
const HELD_REACH = Math.ceil(cells(LONGEST_PAUSE_SECONDS) / CELLS_PER_LEVEL / 2);
const SHORTEST_FLAT_CELLS = 4;
/** The envelope of a QRS complex of some 15 µV. */
const LOWEST_LEVEL = 0.002;
const SILENT = 0.25;
const LOWEST_BEAT = 0.6;
const SHORTEST_DROPOUT_CELLS = 7;
const WILD_SWING = 4;

/** `spoilt` marks with 1, for each lead, the cells that are known to hold no ECG. */
export function prepareLeads(
  signals: readonly Float32Array[],
  spoilt: readonly Uint8Array[],
  scratch: Scratch,
): Lead[] {
  // `map` makes another kind of array once it is optimised, and all that takes the leads would be compiled again.
  const leads = Array.from(signals, (signal, lead) => prepareLead(signal, spoilt[lead], scratch));
  for (const lead of leads) markSwings(lead, leads);
  for (const lead of leads) markDropouts(lead, leads);
  return leads;
}

interface MeasuredLead extends Lead {
  /** For each cell, the envelope's peak as a share of `level`, and of the lead's tallest beats. */
  height: Float32Array;
  swing: Float32Array;
}

/** A swing far beyond a lead's tallest beats, which another lead doesn't share, is an electrode moving. */
function markSwings({ noise, swing }: MeasuredLead, leads: readonly MeasuredLead[]): void {
  const isCalmElsewhere = (cell: number): boolean =>
    leads.some((other) => other.swing[cell] < swing[cell] / WILD_SWING);
  for (let cell = 0; cell < swing.length; cell++) {
    if (!(swing[cell] > WILD_SWING) || !isCalmElsewhere(cell)) continue;
    for (let near = Math.max(0, cell - 1); near <= cell + 1; near++) noise[near] = Math.max(noise[near], swing[cell]);
  }
}

/** A lead that falls silent while another shows beats is off. Being quiet, it would otherwise outvote the rest. */
function markDropouts(lead: MeasuredLead, leads: readonly MeasuredLead[]): void {
  forEachRun(
    lead.height.length,
    (cell) => lead.height[cell] < SILENT,
    (from, to) => {
      if (to - from < SHORTEST_DROPOUT_CELLS || !leads.some((other) => showsBeats(other, lead, from, to))) return;
      lead.noise.fill(Infinity, Math.max(0, from - 1), to + 1);
    },
  );
}

function showsBeats({ height, noise }: MeasuredLead, silent: MeasuredLead, from: number, to: number): boolean {
  if (!(highest(height, from, to) > LOWEST_BEAT)) return false;
  // A faint lead has peaks between the beats too, and these go on through a true pause.
  const betweenBeats = (start: number): number => {
    const heights = height.subarray(start, start + cells(10));
    return (
      quantile(
        heights.filter((_, i) => silent.height[start + i] < SILENT),
        0.75,
      ) || 0
    );
  };
  const lowest = Math.max(LOWEST_BEAT, 2 * Math.min(betweenBeats(Math.max(0, from - cells(10))), betweenBeats(to)));
  const isBeat = (cell: number): boolean => height[cell] > lowest && noise[cell] < 0.25;
  let beats = 0;
  for (let cell = from; cell < to; cell++) if (isBeat(cell) && !isBeat(cell - 1)) beats++;
  return beats >= Math.max(2, (to - from) / CELLS_PER_LEVEL);
}

function prepareLead(signal: Float32Array, spoilt: Uint8Array, scratch: Scratch): MeasuredLead {
  const { shape, envelope, roughness, missing } = filter(signal, scratch);
  const off = offCells(missing, spoilt, roughness);
  const highs = new Float32Array(off.length).fill(NaN);
  const lows = highs.slice();
  findExtremes(envelope, off, highs, lows);
  const { level, heldLevel } = beatLevels(highs);
  const [noise, heldNoise, height, swing] = [0, 1, 2, 3].map(() => scratch.takeUsed(off.length));
  const lead = { shape, envelope, level, noise, heldLevel, heldNoise, roughness, height, swing };
  gradeCells(lead, off, highs, movingQuantile(lows, 2, 0.5), quantile(highs, 0.97));
  return lead;
}

function gradeCells(
  lead: MeasuredLead,
  off: Uint8Array,
  highs: Float32Array,
  floor: Float32Array,
  tallest: number,
): void {
  const { level, noise, heldLevel, heldNoise, roughness, height, swing } = lead;
  for (let cell = 0; cell < floor.length; cell++) {
    // Mains hum that dwarfs the beats is what an open electrode picks up.
    const usable = !off[cell] && level[cell] > LOWEST_LEVEL && roughness[cell] < 60 * level[cell];
    noise[cell] = heldNoise[cell] = Infinity;
    if (usable) noise[cell] = floor[cell] / level[cell];
    if (noise[cell] < Infinity) heldNoise[cell] = floor[cell] / heldLevel[cell];
    height[cell] = highs[cell] / level[cell];
    swing[cell] = highs[cell] / tallest;
  }
}

/** How much a lead counts beside the others: by the inverse of its noise power, up to a limit for clean leads. */
export const leadWeight = (noise: number): number => 1 / (noise * noise + 0.002);

/** The envelope's peak at a beat, which comes a little sooner or later in each lead. */
export const peakAt = ({ envelope }: Lead, at: number): number => highest(envelope, at - 5, at + 6);

/** Cells that are missing, spoilt or flat, with their neighbours, in which the step to or from the flat line rings. */
function offCells(missing: Uint8Array, spoilt: Uint8Array, roughness: Float32Array): Uint8Array {
  const off = new Uint8Array(missing.length);
  const mark = (from: number, to: number): void => void off.fill(1, Math.max(0, from - 2), to + 2);
  const flat = Math.max(1e-5, 0.01 * median(roughness));
  forEachRun(off.length, (cell) => missing[cell] > CELL / 2 || spoilt[cell] === 1, mark);
  forEachRun(
    off.length,
    (cell) => roughness[cell] < flat,
    (from, to) => to - from >= SHORTEST_FLAT_CELLS && mark(from, to),
  );
  return off;
}

function findExtremes(envelope: Float32Array, off: Uint8Array, highs: Float32Array, lows: Float32Array): void {
  for (let cell = 0; cell < off.length; cell++) {
    if (off[cell]) continue;
    let high = envelope[cell * CELL];
    let low = high;
    // The envelope is smooth enough for every second sample to do.
    for (let i = cell * CELL + 2, to = Math.min(envelope.length, (cell + 1) * CELL); i < to; i += 2) {
      const value = envelope[i];
      if (value > high) high = value;
      if (value < low) low = value;
    }
    highs[cell] = high;
    lows[cell] = low;
  }
}

/** Nearly every two seconds hold a beat, so the middle one of their peaks is the height of a beat. */
function beatLevels(highs: Float32Array): Pick<Lead, 'level' | 'heldLevel'> {
  const peaks = peaksOf(highs);
  const near = movingQuantile(peaks, 4, 0.5);
  // Without a floor, the level would sink in a long pause until P waves passed for beats.
  const floor = 0.4 * quantile(peaks, 0.5);
  const held = movingQuantile(movingQuantile(near, HELD_REACH, 1), HELD_REACH, 0);
  return { level: spread(near, floor, highs.length), heldLevel: spread(held, floor, highs.length) };
}

function peaksOf(highs: Float32Array): Float32Array {
  const peaks = new Float32Array(Math.ceil(highs.length / CELLS_PER_LEVEL)).fill(NaN);
  for (let cell = 0; cell < highs.length; cell++) {
    const at = Math.floor(cell / CELLS_PER_LEVEL);
    if (highs[cell] > peaks[at] || Number.isNaN(peaks[at])) peaks[at] = highs[cell];
  }
  return peaks;
}

function spread(levels: Float32Array, floor: number, count: number): Float32Array {
  const cellLevels = new Float32Array(count);
  for (let cell = 0; cell < count; cell++) cellLevels[cell] = Math.max(floor, levels[(cell / CELLS_PER_LEVEL) | 0]);
  return cellLevels;
}
