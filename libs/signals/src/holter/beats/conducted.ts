import { clamp, median } from '../numbers';
import { RATE_100, samples } from './block';
import type { Complex, Family } from './families';
import type { Lead } from './lead';
import { breadth, contrast, portrayFamily, type Portrait } from './portrait';

/** The beats of a block that belong to one family. */
export interface Group {
  members: number[];
  portrait: Portrait;
  /** The median interval before a member, in samples. */
  interval: number;
  /** The share of the members that come straight after another. */
  following: number;
}

const FEWEST_IN_A_RHYTHM = 30;
const RATE_120 = samples(0.5);

export function gatherGroups(leads: readonly Lead[], beats: readonly Complex[], intervals: Float32Array): Group[] {
  const byFamily: Map<Family, number[]> = new Map();
  beats.forEach(({ family }, index) => byFamily.get(family)?.push(index) ?? byFamily.set(family, [index]));
  return [...byFamily.values()].map((members) => ({
    members,
    portrait: portrayFamily(
      leads,
      members.map((index) => beats[index]),
    ),
    interval: median(members.map((index) => intervals[index])),
    following: members.filter((member, i) => members[i - 1] === member - 1).length / members.length,
  }));
}

/**
 * The shapes of the patient's own rhythm, the main one first. There may be several: bundle branch block and pacing
 * come and go, and posture turns the axis. `earlier` is the main shape of the block before.
 */
export function normalShapes(groups: readonly Group[], intervals: Float32Array, earlier?: Portrait): Portrait[] {
  const main = mainGroup(groups, intervals);
  if (earlier && main.interval < RATE_120) {
    // Ventricular tachycardia can fill a whole block, and must not become the standard.
    const { likeness, broader } = contrast(main.portrait, earlier);
    if (likeness < 0.8 && broader > 0.25) return [earlier];
  }
  const others = groups.filter((group) => group !== main && isOwnRhythm(group, main));
  return [main, ...others].map((group) => group.portrait);
}

/** Common, narrow, unhurried, and not followed by a longer interval than it ends, as the ectopics of bigeminy are. */
function mainGroup(groups: readonly Group[], intervals: Float32Array): Group {
  const largest = Math.max(...groups.map((group) => group.members.length));
  const merit = ({ members, portrait, interval }: Group): number => {
    const lateness = median(members.map((i) => Math.log(intervals[i] / intervals[i + 1]))) || 0;
    const haste = clamp(Math.log(RATE_120 / interval) || 0, 0, 0.4);
    return Math.log(members.length) - 4 * Math.log(breadth(portrait)) + 3 * clamp(lateness, -0.5, 0.1) - 4 * haste;
  };
  return groups
    .filter((group) => group.members.length >= largest / 10)
    .reduce((best, group) => (merit(group) > merit(best) ? group : best));
}

/** A shape that carries on beat after beat, with no ectopic haste or with the usual P wave before it. */
function isOwnRhythm({ members, portrait, interval, following }: Group, main: Group): boolean {
  if (members.length < FEWEST_IN_A_RHYTHM || following < 0.45) return false;
  return interval > Math.min(RATE_100, 0.9 * main.interval) || contrast(portrait, main.portrait).pLikeness > 0.85;
}
