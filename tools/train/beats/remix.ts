import type { Random } from '@beatbox/signals';
import { around, chance, pick, type Lesson } from './lesson';
import { beatHeight, resample } from './vary';

type Origin = 'N' | 'S' | 'V';

/** A real beat, by its place in the lesson, at a new interval. */
interface Step {
  source: number;
  origin: Origin;
  interval: number;
  paced?: boolean;
}

const FEWEST_SOURCES = 3;
/** Seconds before a beat that come with it: its P wave, if it has one. */
const HEADS: Record<Origin, number> = { N: 0.3, S: 0.3, V: 0.11 };

type Sources = Record<Origin, number[]>;

/** The beats that can be cut out whole: those between two sinus beats. */
export function sourcesIn(lesson: Lesson): Sources {
  const { beats, irregular = [] } = lesson;
  const isSinus = (i: number): boolean => beats[i].class === 'N' && !'/f'.includes(beats[i].symbol ?? 'N');
  const whole = [...beats.keys()]
    .slice(3, -3)
    .filter(
      (i) =>
        isSinus(i - 1) &&
        isSinus(i + 1) &&
        intervalOf(lesson, i) < 2 &&
        !irregular.some(({ from, to }) => beats[i].seconds > from && beats[i].seconds < to),
    );
  const of = (origin: Origin): number[] => whole.filter((i) => beats[i].class === origin);
  return { N: of('N'), S: of('S'), V: of('V') };
}

/**
 * Joins a patient's own beats into rhythms that the databases hold too seldom: runs, tachycardias, and more ectopic
 * beats than sinus ones. There is none for a patient with too few ectopics.
 */
export function remix(lesson: Lesson, sources: Sources, seconds: number, random: Random): Lesson | undefined {
  if (sources.N.length < 50 || Math.max(sources.S.length, sources.V.length) < FEWEST_SOURCES) return undefined;
  return join(lesson, plan(lesson, sources, seconds, random), chance(random, 0.4) ? random.between(0.22, 0.7) : 1);
}

/** Gives a patient a pacemaker. A paced beat is broad as a ventricular one is, but comes on time, after a spike. */
export function pace(lesson: Lesson, sources: Sources, seconds: number, random: Random): Lesson | undefined {
  if (sources.N.length < 50 || sources.V.length < FEWEST_SOURCES) return undefined;
  const source = pick(random, sources.V);
  const [interval, scatter] = [random.between(0.6, 1.1), pick(random, [0.002, 0.01, 0.025])];
  const [longest, longestOwn] = [pick(random, [4, 30, 200]), pick(random, [2, 10, 60])];
  const steps: Step[] = [];
  while (steps.length * interval < seconds) {
    const first = Math.floor(random.between(0, sources.N.length));
    for (const own of sources.N.slice(first, first + around(random, 1, longestOwn))) {
      steps.push({ source: own, origin: 'N', interval: Math.min(0.97 * interval, intervalOf(lesson, own)) });
    }
    for (let left = around(random, 1, longest); left > 0; left--) {
      steps.push({ source, origin: 'V', interval: interval * (1 + scatter * random.normal()), paced: true });
    }
  }
  return addSpikes(resample(join(lesson, steps, 1), pick(random, [200, 250, 360])), random);
}

/** A recorder's filters leave anything from a needle to a narrow hump, with a tail. */
function addSpikes(lesson: Lesson, random: Random): Lesson {
  const { sampleRate } = lesson;
  const [ahead, width] = [random.between(0.055, 0.1), Math.max(0.5 / sampleRate, around(random, 0.0015, 0.006))];
  for (const lead of lesson.leads) {
    const height = pick(random, [-1, 1]) * around(random, 0.2, 1.2) * beatHeight(lead, sampleRate);
    const tail = random.between(-0.25, 0.25);
    for (const { seconds } of lesson.beats.filter(({ symbol }) => symbol === '/')) {
      const at = seconds - ahead + random.between(0, 1 / sampleRate);
      for (let i = Math.round((at - 0.02) * sampleRate); i < (at + 0.2) * sampleRate; i++) {
        const since = i / sampleRate - at;
        lead[i] += height * (Math.exp(-((since / width) ** 2) / 2) + (since > 0 ? tail * Math.exp(-since / 0.04) : 0));
      }
    }
  }
  return lesson;
}

const intervalOf = ({ beats }: Lesson, i: number): number => beats[i].seconds - beats[i - 1].seconds;

function plan(lesson: Lesson, sources: Sources, seconds: number, random: Random): Step[] {
  const has = (origin: Origin): number => Number(sources[origin].length >= FEWEST_SOURCES);
  const slowed = has('S') && chance(random, 0.35) ? random.between(1.2, 2.4) : 1;
  const onset = {
    S: has('S') * (slowed > 1 ? random.between(0.3, 0.95) : around(random, 0.01, 0.5)),
    V: has('V') * around(random, 0.005, slowed > 1 ? 0.02 : 0.2),
  };
  const longest = { S: pick(random, [2, 6, 15, 60]), V: pick(random, [2, 2, 8, 40]) };
  const steps: Step[] = [];
  let next = Math.floor(random.between(0, sources.N.length));
  let [elapsed, owed] = [0, 0];
  const add = (step: Step): void => void (steps.push(step), (elapsed += step.interval));

  while (elapsed < seconds) {
    const source = sources.N[next++ % sources.N.length];
    const cycle = intervalOf(lesson, source);
    add({ source, origin: 'N', interval: slowed * cycle * (1 + owed) });
    owed = 0;
    const origin = chance(random, onset.V) ? 'V' : chance(random, onset.S) ? 'S' : undefined;
    if (!origin) continue;
    const first = pick(random, sources[origin]);
    const share = Math.min(origin === 'S' ? 0.88 : 1, intervalOf(lesson, first) / intervalOf(lesson, first - 1));
    const coupling = Math.max(0.32, cycle * share);
    const runInterval =
      origin === 'S' ? Math.max(0.3, coupling * random.between(0.85, 1.03)) : around(random, 0.3, 0.62);
    const count = Math.floor(around(random, 1, longest[origin] + 0.5));
    add({ source: first, origin, interval: coupling });
    for (let i = 1; i < count; i++) {
      const like = origin === 'S' ? sources.S : sources.V.filter((other) => Math.abs(other - first) < 60);
      add({ source: pick(random, like), origin, interval: runInterval * (1 + 0.025 * random.normal()) });
    }
    owed = origin === 'V' ? 1 - share : random.between(0, 0.25);
  }
  return steps;
}

/** Each interval is the end of one source beat, a level stretch if that falls short, and the start of the next. */
function join(lesson: Lesson, steps: readonly Step[], ventricularGain: number): Lesson {
  const { beats, sampleRate } = lesson;
  const samples = (seconds: number): number => Math.round(seconds * sampleRate);
  const places: number[] = [];
  for (const { interval } of steps) places.push((places.at(-1) ?? 0) + samples(interval));
  const memory = Math.exp(-1 / samples(0.4));

  const leads = lesson.leads.map((lead) => {
    const joined = new Float32Array(places[places.length - 1] + samples(0.2));
    let at = 1;
    steps.forEach(({ source, origin }, i) => {
      const centre = samples(beats[source].seconds);
      const following = steps.at(i + 1);
      const head = following ? Math.min(HEADS[following.origin], following.interval - 0.16) : 0;
      const end = following ? places[i + 1] - samples(head) : joined.length;
      const last = centre + samples(Math.max(0.2, intervalOf(lesson, source + 1) - HEADS.N + 0.04));
      const gain = origin === 'V' ? ventricularGain : 1;
      const level = lead[centre - samples(origin === 'V' ? 0.1 : 0.08)];
      const valueAt = (place: number): number =>
        gain * (lead[Math.max(0, Math.min(last, centre + place - places[i]))] - level);
      // The step at each seam dies away, as it would through a recorder's filter.
      for (let offset = joined[at - 1] - valueAt(at - 1); at < end; at++) joined[at] = valueAt(at) + (offset *= memory);
    });
    return joined;
  });
  const labels = steps.map(({ origin, paced }, i) => ({
    seconds: places[i] / sampleRate,
    class: paced ? 'N' : origin,
    symbol: paced ? '/' : origin,
  }));
  return { ...lesson, leads, beats: labels, unlabelled: [], irregular: [] };
}
