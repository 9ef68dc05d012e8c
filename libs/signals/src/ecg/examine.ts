import type { EcgMeasurements } from '@beatbox/contracts';
import type { Recording } from '../recording/recording';
import { findAtrialWave, findQrs, findTEnd } from './boundaries';
import { findComplexes } from './find-complexes';
import { correctedQt, frontalAxis, NOTHING } from './measurements';
import { CENTRE, medianBeat } from './median-beat';
import { type Spikes, spikesOf } from './pacing';
import { type PreparedLead, prepareLeads } from './prepare';
import { atrialLikeness, irregularity, restlessness, undulation } from './rhythm-features';
import { type Shape, shapeOf } from './shape-features';
import { milliseconds, RATE } from './signal';

/** The seconds that the report shows are the seconds that are measured. */
const MEASURED_SECONDS = 10;
const STANDARD_LEAD = /^(I{1,3}|aV[RLF]|V[1-6])$/;
const MAX_LEADS = 12;

/** What the criteria read, beside the measurements. A value is NaN where its leads are missing. */
export interface Features extends Shape {
  intervals: number;
  irregularity: number;
  restlessness: number;
  atrialLikeness: number;
  /** The height of the wave before the QRS, in millivolts. */
  pInI: number;
  pInAvf: number;
  inferiorUndulation: number;
  v1Undulation: number;
  spikes: Spikes;
}

export interface Examination {
  measured: EcgMeasurements;
  /** Both are there if a QRS could be measured. */
  features?: Features;
  qrsOnsetSeconds?: number;
}

export async function examine(recording: Recording): Promise<Examination> {
  const { leads, sampleRate, sampleCount } = recording;
  const signals = await recording.read(0, Math.min(sampleCount, Math.round(MEASURED_SECONDS * sampleRate)));
  const standard = leads.filter((name) => STANDARD_LEAD.test(name));
  const names = (standard.length >= 3 ? standard : leads).slice(0, MAX_LEADS);
  const prepared = prepareLeads(
    names,
    names.map((name) => signals[leads.indexOf(name)]),
    sampleRate,
  );
  return prepared.length > 0 ? examineLeads(prepared) : { measured: { ...NOTHING } };
}

function examineLeads(leads: PreparedLead[]): Examination {
  const complexes = findComplexes(leads.map((lead) => lead.millivolts));
  const beat = medianBeat(leads, complexes);

  // An interval that spans a gap in every lead may hide beats.
  const silent = leads[0].recorded.map((_, at) => Number(leads.every((lead) => !lead.recorded[at])));
  const intervals = complexes
    .slice(1)
    .flatMap((at, index) => (silent.subarray(complexes[index], at).includes(1) ? [] : [at - complexes[index]]));
  // Peaks of which few are alike are noise.
  if (!beat || beat.members.length < complexes.length / 4 || intervals.length === 0)
    return { measured: { ...NOTHING } };
  const rrSeconds = intervals.reduce((sum, interval) => sum + interval, 0) / intervals.length / RATE;
  const heartRate = Math.round(60 / rrSeconds);

  const qrs = findQrs(beat);
  if (!qrs) return { measured: { ...NOTHING, heartRate } };
  const tEnd = findTEnd(beat, qrs);
  const p = findAtrialWave(beat, qrs, tEnd);
  const qtMs = tEnd === undefined ? null : milliseconds(tEnd - qrs.onset);
  const onsets = beat.places.map((at) => at - CENTRE + qrs.onset);
  const named = (...names: string[]): PreparedLead[] => leads.filter(({ name }) => names.includes(name));
  return {
    measured: {
      heartRate,
      prMs: p?.onset === undefined ? null : milliseconds(qrs.onset - p.onset),
      qrsMs: milliseconds(qrs.end - qrs.onset),
      qtMs,
      ...correctedQt(qtMs, rrSeconds),
      axisDegrees: frontalAxis(beat, qrs),
    },
    features: {
      ...shapeOf(beat, qrs, tEnd),
      intervals: intervals.length,
      irregularity: irregularity(intervals),
      restlessness: restlessness(leads),
      atrialLikeness: atrialLikeness(beat, qrs),
      pInI: p?.heights[beat.names.indexOf('I')] ?? NaN,
      pInAvf: p?.heights[beat.names.indexOf('aVF')] ?? NaN,
      inferiorUndulation: undulation(named('II', 'III', 'aVF'), complexes, qrs),
      v1Undulation: undulation(named('V1'), complexes, qrs),
      spikes: spikesOf(leads, onsets),
    },
    qrsOnsetSeconds: onsets[beat.typical] / RATE,
  };
}
