import type { Recording } from '../../recording';
import { allocateSeries, CLASS_CODES, joinSeries, type BeatSeries, type Stretch } from '../beat-series';
import { clamp, forEachRun } from '../numbers';
import { dropArtefacts } from './artefacts';
import { CELL, CELL_SECONDS, cellOf, LONGEST_PAUSE_SECONDS, RATE, readBlock } from './block';
import { detectPeaks } from './detect';
import { dropBlockedPWaves } from './dissociation';
import { groupByShape } from './families';
import { prepareLeads } from './lead';
import { pWaveAgreement } from './p-waves';
import { findPauses } from './pause';
import { REFRACTORY } from './peaks';
import type { Portrait } from './portrait';
import { markUnprovenPauses, unreadableCells } from './readability';
import { outside } from './silence';
import { classifyShapes } from './ventricular';

export interface Scan {
  /** Supraventricular beats still count as normal here, since only the rhythm tells them apart. */
  beats: BeatSeries;
  unreadable: Stretch[];
}

/** Leads at the analysis rate as they were read, from sample `first` on, with the beats from `from` up to `to`. */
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
export async function scanRecording(recording: Recording, visit?: (block: ScannedBlock) => void): Promise<Scan> {
  const duration = recording.sampleCount / recording.sampleRate;
  const length = Math.floor(duration * RATE);
  const cells = Math.ceil(length / CELL);
  const step = Math.ceil(cells / Math.ceil(cells / BLOCK_CELLS));
  // An analysis sample stands for the middle of the span that it averages.
  const lag = 0.5 / RATE - 0.5 / recording.sampleRate;
  const parts: BeatSeries[] = [];
  const unreadable: Stretch[] = [];
  let lastBeat = -Infinity;
  let normal: Portrait | undefined;

  for (let cell = 0; cell < cells; cell += step) {
    const firstCell = Math.max(0, cell - MARGIN_CELLS);
    const first = firstCell * CELL;
    const end = Math.min(length, (cell + step + MARGIN_CELLS) * CELL);
    const signals = await readBlock(recording, first, end - first);
    const block = examineBlock(
      signals.map((signal) => signal.slice()),
      normal,
    );
    normal = block.normal;

    const own = block.unreadable.subarray(cell - firstCell, cell - firstCell + step);
    forEachRun(
      own.length,
      (index) => own[index] === 1,
      (from, to) =>
        unreadable.push({ from: (cell + from) * CELL_SECONDS, to: Math.min(duration, (cell + to) * CELL_SECONDS) }),
    );

    // Two blocks may place a beat on their border a little differently, so each looks back past it.
    const beats = block.beats.filter(({ centre }) => {
      const at = first + centre;
      const earliest = Math.max(cell * CELL, lastBeat + REFRACTORY) - REFRACTORY / 2;
      if (at < earliest || at >= (cell + step) * CELL) return false;
      lastBeat = at;
      return true;
    });
    const part = allocateSeries(beats.length);
    beats.forEach((beat, index) => {
      part.seconds[index] = clamp((first + beat.centre) / RATE + lag, 0, duration);
      part.classes[index] = beat.code;
      part.pWaves[index] = 100 * clamp(beat.pWave, 0, 1);
      part.noise[index] = 100 * clamp(beat.noise, 0, 1);
    });
    parts.push(part);
    visit?.({ signals, first, from: cell * CELL, to: Math.min(length, (cell + step) * CELL), beats: part });
  }

  const beats = joinSeries(parts);
  measureIntervals(beats, unreadable);
  return { beats, unreadable };
}

interface BlockBeat {
  centre: number;
  code: number;
  pWave: number;
  noise: number;
}

function examineBlock(
  signals: Float32Array[],
  earlierNormal?: Portrait,
): { beats: BlockBeat[]; unreadable: Uint8Array; normal?: Portrait } {
  const leads = prepareLeads(signals);
  const complexes = dropBlockedPWaves(groupByShape(leads, detectPeaks(leads)));
  const candidates = dropArtefacts(leads, complexes);
  const pauses = findPauses(leads, candidates);
  const plausible = outside(pauses, candidates);
  const unreadable = unreadableCells(leads, outside(pauses, complexes), plausible, pauses);
  const beats = plausible.filter(({ at }) => !unreadable[cellOf(at)]);
  const { classes, marks, normal } = classifyShapes(leads, beats, earlierNormal);
  markUnprovenPauses(unreadable, beats, marks, pauses);
  const pWaves = pWaveAgreement(
    leads,
    beats.filter((_, index) => classes[index] === 'N'),
  );
  let conducted = 0;
  return {
    unreadable,
    normal,
    beats: beats.map(({ noise }, index) => ({
      centre: marks[index],
      noise,
      code: CLASS_CODES[classes[index]],
      pWave: classes[index] === 'N' ? pWaves[conducted++] : 0,
    })),
  };
}

function measureIntervals({ seconds, intervals }: BeatSeries, unreadable: readonly Stretch[]): void {
  let next = 0;
  for (let i = 0; i < seconds.length; i++) {
    while (next < unreadable.length && i > 0 && unreadable[next].to <= seconds[i - 1]) next++;
    const broken = i === 0 || (next < unreadable.length && unreadable[next].from < seconds[i]);
    intervals[i] = broken ? NaN : seconds[i] - seconds[i - 1];
  }
}
