import { median } from '../holter/numbers';
import type { PreparedLead } from './prepare';
import { best, type Leads, minus, samples, similarity, smooth } from './signal';

// Bound once: these run for every sample, and a global is slow to look up inside a sandbox such as Jest's.
const { abs, floor } = Math;
const { isFinite } = Number;

export interface MedianBeat {
  names: string[];
  leads: Leads;
  /** The beats that it was made from, each as long as it is. A lead is NaN where it wasn't recorded. */
  members: Leads[];
  /** The sample at the middle of each member's QRS, and the member that is most like the median. */
  places: number[];
  typical: number;
  /** The usual intervals before and after a member, in samples. */
  before: number;
  after: number;
  /** Most intervals differ from the one before by more than a twelfth. */
  irregular: boolean;
}

/** Where the middle of the QRS lies in a median beat. */
export const CENTRE = samples(560);
const LENGTH = CENTRE + samples(900);
const QRS_REACH = samples(80);
const MAX_SHIFT = samples(40);
const SAME_SHAPE = 0.85;

/** The sample-by-sample median of the beats of the dominant shape, which leaves out ectopic beats and most noise. */
export function medianBeat(prepared: readonly PreparedLead[], complexes: readonly number[]): MedianBeat | undefined {
  const group = dominantGroup(prepared, complexes);
  if (!group) return undefined;

  const usable = prepared.filter(({ recorded }) => group.some(({ at }) => recorded[at]));
  const members = group.map(({ at, index }) => {
    // An early beat that follows must not be taken for part of this one's T wave.
    const end = (complexes[index + 1] ?? Infinity) - QRS_REACH;
    return usable.map(({ millivolts, recorded }) => {
      const cut = new Float64Array(LENGTH);
      for (let offset = 0, sample = at - CENTRE; offset < LENGTH; offset++, sample++) {
        cut[offset] = sample >= 0 && sample < end && recorded[sample] ? millivolts[sample] : NaN;
      }
      return cut;
    });
  });
  const leads = usable.map((_, lead) => middleMeans(members.map((member) => member[lead])));
  if (leads.length === 0) return undefined;
  const [before, after] = [-1, 1].map((side) => usualInterval(group, complexes, side));
  const changes = complexes.slice(2).map((at, index) => abs(at - 2 * complexes[index + 1] + complexes[index]));
  const irregular = median(changes) > before / 12;
  // A member that is cut short by the recording's ends has NaN in it, and so is like nothing.
  const whole = (beat: Leads): Leads => beat.map((lead) => lead.subarray(CENTRE - samples(250), CENTRE + samples(300)));
  const typical = best(0, members.length - 1, (index) => similarity(whole(leads), whole(members[index])));
  const places = group.map(({ at }) => at);
  return { names: usable.map((lead) => lead.name), leads, members, places, typical, before, after, irregular };
}

/** The mean of the middle half: as deaf to outliers as the median, and smoother from one sample to the next. */
function middleMeans(beats: Leads): Float64Array {
  const means = new Float64Array(LENGTH);
  const sorted = new Float64Array(beats.length);
  for (let at = 0; at < LENGTH; at++) {
    let count = 0;
    for (const beat of beats) {
      if (!isFinite(beat[at])) continue;
      let place = count++;
      for (; place > 0 && sorted[place - 1] > beat[at]; place--) sorted[place] = sorted[place - 1];
      sorted[place] = beat[at];
    }
    const trim = floor((count + 1) / 4);
    let sum = 0;
    for (let place = trim; place < count - trim; place++) sum += sorted[place];
    means[at] = count > 0 ? sum / (count - 2 * trim) : (means[at - 1] ?? 0);
  }
  return means;
}

interface Member {
  /** Which complex it is. */
  index: number;
  /** Its sample, once aligned with the first of its group. */
  at: number;
}

function dominantGroup(prepared: readonly PreparedLead[], complexes: readonly number[]): Member[] | undefined {
  const leads = prepared.map(({ millivolts }) => minus(smooth(millivolts, 8), smooth(millivolts, 120)));
  const shape = (at: number): Leads => leads.map((lead) => lead.subarray(at - QRS_REACH, at + QRS_REACH));
  const margin = QRS_REACH + MAX_SHIFT;

  const groups: Member[][] = [];
  complexes.forEach((found, index) => {
    if (found < margin || found + margin > leads[0].length) return;
    for (const group of groups) {
      const model = shape(group[0].at);
      const at = best(found - MAX_SHIFT, found + MAX_SHIFT, (shifted) => similarity(model, shape(shifted)));
      if (similarity(model, shape(at)) >= SAME_SHAPE) return void group.push({ index, at });
    }
    groups.push([{ index, at: found }]);
  });

  // In bigeminy the two shapes are as common as each other, and the ectopic one is the one that comes early.
  const weight = (group: Member[]): number => group.length * usualInterval(group, complexes, -1);
  const [dominant] = groups.filter((group) => group.length >= 2).sort((a, b) => weight(b) - weight(a));
  return dominant;
}

function usualInterval(group: readonly Member[], complexes: readonly number[], side: number): number {
  return median(group.map(({ index }) => abs(complexes[index + side] - complexes[index])).filter(isFinite));
}
