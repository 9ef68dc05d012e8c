import { byModel, type Judge } from '../../learning';
import type { Recording } from '../../recording';
import { SHAPE_SIZE, type BeatTraits } from '../annotations';
import {
  allocateSeries,
  allocateTraits,
  seriesWithin,
  traitsWithin,
  type BeatSeries,
  type Stretch,
} from '../beat-series';
import { clamp, forEachRun } from '../numbers';
import { CELL, CELL_SECONDS, LONGEST_PAUSE_SECONDS, RATE } from './block';
import { Patient } from './classify';
import { examineBlock, type Examined } from './examine';
import { REFRACTORY } from './peaks';
import { Scratch } from './scratch';
import { readSignals } from './signals';

export interface Scan {
  /** Early beats are supraventricular here even in atrial fibrillation, which is not known yet. */
  beats: BeatSeries;
  traits: BeatTraits;
  /** The `breadth` of each beat's shape. */
  breadths: Float32Array;
  unreadable: Stretch[];
}

/**
 * Leads at the analysis rate as they were read, from sample `first` on, with the beats from `from` up to `to`. The next
 * block overwrites the leads.
 */
export interface ScannedBlock {
  signals: readonly Float32Array[];
  first: number;
  from: number;
  to: number;
  /** Their intervals are not measured yet. */
  beats: BeatSeries;
}

const BLOCK_CELLS = Math.round(600 / CELL_SECONDS);
/** Blocks overlap by enough to see both ends of any pause. */
const MARGIN_CELLS = Math.round((LONGEST_PAUSE_SECONDS + 2) / CELL_SECONDS);

/** Finds and classifies the beats of a recording, holding about ten minutes of signal at a time. */
export async function scanRecording(
  recording: Recording,
  visit?: (block: ScannedBlock) => void,
  judge: Judge = byModel,
): Promise<Scan> {
  const duration = recording.sampleCount / recording.sampleRate;
  const length = Math.floor(duration * RATE);
  const cells = Math.ceil(length / CELL);
  const step = Math.ceil(cells / Math.ceil(cells / BLOCK_CELLS));
  // An analysis sample stands for the middle of the span that it averages.
  const lag = 0.5 / RATE - 0.5 / recording.sampleRate;
  // Room for the fastest possible heart. Pages that are never written take no memory, and nothing has to be joined.
  const room = Math.ceil(length / REFRACTORY) + 2 * Math.ceil(cells / step);
  const series = allocateSeries(room);
  let count = 0;
  const unreadable: Stretch[] = [];
  let lastBeat = -Infinity;
  const traits = allocateTraits(room);
  const breadths = new Float32Array(room);
  const patient = new Patient();
  const scratch = new Scratch();

  for (let cell = 0; cell < cells; cell += step) {
    const firstCell = Math.max(0, cell - MARGIN_CELLS);
    const first = firstCell * CELL;
    const end = Math.min(length, (cell + step + MARGIN_CELLS) * CELL);
    scratch.clear();
    const signals = await readSignals(recording, first, end - first, scratch);
    const block = examineBlock(signals, patient, (model, row, sample) => judge(model, row, first + sample), scratch);

    const own = block.unreadable.subarray(cell - firstCell, cell - firstCell + step);
    forEachRun(
      own.length,
      (index) => own[index] === 1,
      (from, to) =>
        unreadable.push({ from: (cell + from) * CELL_SECONDS, to: Math.min(duration, (cell + to) * CELL_SECONDS) }),
    );

    // Two blocks may place a beat on their border a little differently, so each looks back past it.
    const kept: number[] = [];
    block.marks.forEach((mark, index) => {
      const at = first + mark;
      const earliest = Math.max(cell * CELL, lastBeat + REFRACTORY) - REFRACTORY / 2;
      if (at < earliest || at >= (cell + step) * CELL) return;
      lastBeat = at;
      kept.push(index);
    });
    const part = seriesWithin(series, count, count + kept.length);
    copyBeats(block, kept, part, (mark) => clamp((first + mark) / RATE + lag, 0, duration));
    copyTraits(block, kept, traitsWithin(traits, count, count + kept.length));
    breadths.set(
      kept.map((beat) => block.breadths[beat]),
      count,
    );
    count += kept.length;
    const to = Math.min(length, (cell + step) * CELL);
    visit?.({ signals: signals.values, first, from: cell * CELL, to, beats: part });
  }

  const beats = seriesWithin(series, 0, count);
  measureIntervals(beats, unreadable);
  return { beats, traits: traitsWithin(traits, 0, count), breadths: breadths.subarray(0, count), unreadable };
}

function copyBeats(
  block: Examined,
  kept: readonly number[],
  series: BeatSeries,
  secondsOf: (mark: number) => number,
): void {
  kept.forEach((beat, i) => {
    series.seconds[i] = secondsOf(block.marks[beat]);
    series.classes[i] = block.classes[beat];
    series.paced[i] = block.paced[beat];
    series.templates[i] = block.templates[beat];
    series.noise[i] = 100 * clamp(block.beats[beat].noise, 0, 1);
  });
}

function copyTraits(block: Examined, kept: readonly number[], traits: BeatTraits): void {
  kept.forEach((beat, i) => {
    for (let k = 0; k < SHAPE_SIZE; k++) traits.shapes[i * SHAPE_SIZE + k] = block.shapes[beat * SHAPE_SIZE + k];
    traits.ventricularScores[i] = block.ventricularScores[beat];
    traits.supraventricularScores[i] = block.supraventricularScores[beat];
  });
}

function measureIntervals({ seconds, intervals }: BeatSeries, unreadable: readonly Stretch[]): void {
  let next = 0;
  for (let i = 0; i < seconds.length; i++) {
    while (next < unreadable.length && i > 0 && unreadable[next].to <= seconds[i - 1]) next++;
    const broken = i === 0 || (next < unreadable.length && unreadable[next].from < seconds[i]);
    intervals[i] = broken ? NaN : seconds[i] - seconds[i - 1];
  }
}
