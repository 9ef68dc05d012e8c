import type { Beat, BeatClass, BeatFilter, HolterEdit, MeasuredBeat } from '@beatbox/contracts';
import { applyEdits, EditError, type Study, StudyView } from '@beatbox/signals';
import type { Labels } from '../bench-signals/records';
import { pairBeats } from '../bench-signals/score';

/** Sensitivity and positive predictivity must each reach these. */
export const GOALS = { V: 0.98, S: 0.9 } as const;
export const MOST_OPERATIONS = 30;
const SCORED = ['V', 'S'] as const;
const ALL = { fromIndex: 0, limit: Infinity };
/** The console's selections go by whole bins. */
const STEPS = { prematurity: 2, intervalMs: 20, nextIntervalMs: 20 } as const;
const BOUNDS = {
  prematurity: ['minPrematurity', 'maxPrematurity'],
  intervalMs: ['minIntervalMs', 'maxIntervalMs'],
  nextIntervalMs: ['minNextIntervalMs', 'maxNextIntervalMs'],
} as const;
/** A reader tries splitting only the templates with the most wrong beats. */
const SPLITS_TRIED = 3;

interface Known extends MeasuredBeat {
  /** Undefined for a beat that is not there. */
  truth?: BeatClass;
}

/** Hits and calls, for V and then for S. */
type Tally = [number, number, number, number];

interface Plan {
  edits: HolterEdit[];
  /** For each operation. */
  gain: number;
}

function add(tally: Tally, { truth }: Known, label: BeatClass | null, sign: number): void {
  if ((label !== 'V' && label !== 'S') || truth === 'Q') return;
  const at = label === 'V' ? 0 : 2;
  tally[at] += sign * Number(truth === label);
  tally[at + 1] += sign;
}

/** Knows the labels, and each time makes the group operation that brings the study nearest to the goals. */
export class Technician {
  private readonly truths = new Map<number, BeatClass | undefined>();
  private readonly labelled: Record<'V' | 'S', number>;

  constructor(
    private study: Study,
    labels: Labels,
    /** Otherwise only whole templates are relabelled, dropped and split. */
    private readonly selectsRanges: boolean,
  ) {
    const scored = ({ seconds }: Beat): boolean =>
      !labels.flutterWaves.some(({ from, to }) => seconds >= from && seconds <= to);
    const wanted = labels.beats.filter(scored);
    for (const { label, beat } of pairBeats(wanted, new StudyView(study).beats(ALL).items)) {
      if (beat) this.truths.set(beat.seconds, scored(beat) ? label?.class : 'Q');
    }
    const count = (label: BeatClass): number => wanted.filter((beat) => beat.class === label).length;
    this.labelled = { V: count('V'), S: count('S') };
  }

  /** The operations that were made, whether they were enough, and V's and S's sensitivity and predictivity after them. */
  work(): { edits: HolterEdit[]; reached: boolean; figures: number[] } {
    const edits: HolterEdit[] = [];
    for (;;) {
      const beats = this.known(this.study);
      const tally = this.tally(beats);
      const reached = this.shortfall(tally) === 0;
      const plan = reached || edits.length >= MOST_OPERATIONS ? undefined : this.bestPlan(beats);
      if (!plan) return { edits, reached, figures: this.figures(tally) };
      // Only the first, since a split may show something better.
      edits.push(plan.edits[0]);
      this.study = applyEdits(this.study, [plan.edits[0]]);
    }
  }

  private known(study: Study): Known[] {
    const { items } = new StudyView(study).matchingBeats({}, 'time', ALL);
    return items.map((beat) => ({ ...beat, truth: this.truths.get(beat.seconds) }));
  }

  private tally(beats: readonly Known[]): Tally {
    const tally: Tally = [0, 0, 0, 0];
    for (const beat of beats) add(tally, beat, beat.class, 1);
    return tally;
  }

  private figures(tally: Tally): number[] {
    return SCORED.flatMap((label, k) => [tally[2 * k] / this.labelled[label], tally[2 * k] / tally[2 * k + 1]]);
  }

  /** The beats that would have to be put right one by one to reach the goals. */
  private shortfall(tally: Tally): number {
    let beats = 0;
    SCORED.forEach((label, k) => {
      const [hits, calls, goal] = [tally[2 * k], tally[2 * k + 1], GOALS[label]];
      const enough = Math.max(hits, Math.ceil(goal * this.labelled[label] - 1e-9));
      beats += enough - hits + Math.max(0, calls - hits - Math.floor(enough / goal - enough + 1e-9));
    });
    return beats;
  }

  /** Wrong beats within the goals' allowance count a little, since they use it up. */
  private cost(tally: Tally): number {
    const wrong = this.labelled.V + this.labelled.S + tally[1] + tally[3] - 2 * (tally[0] + tally[2]);
    return this.shortfall(tally) + wrong / 100;
  }

  private bestPlan(beats: readonly Known[]): Plan | undefined {
    const tally = this.tally(beats);
    const templates = [...Map.groupBy(beats, (beat) => beat.template)];
    const plans = [
      this.selectsRanges ? this.bestRelabel(tally, beats, {}) : undefined,
      ...templates.map(([template, members]) => this.bestRelabel(tally, members, { template })),
    ];
    const isWrong = (beat: Known): boolean =>
      beat.truth !== 'Q' && SCORED.some((label) => (beat.class === label) !== (beat.truth === label));
    const worst = templates
      .map(([template, members]) => ({ template, wrong: members.filter(isWrong).length }))
      .filter(({ wrong }) => wrong > 0)
      .sort((a, b) => b.wrong - a.wrong)
      .slice(0, SPLITS_TRIED);
    const best = (among: (Plan | undefined)[]): Plan | undefined =>
      among.reduce((a, b) => (b && b.gain > (a?.gain ?? 0) ? b : a), undefined);
    const found = best([...plans, ...worst.map(({ template }) => this.afterSplit(tally, beats, template))]);
    if (found && found.gain >= 0.25) return found;
    // With nothing to gain yet, a reader splits the worst template and looks again.
    const split = worst.map(({ template }) => this.afterSplit(tally, beats, template)).find(Boolean);
    return split ?? found;
  }

  private afterSplit(tally: Tally, before: readonly Known[], template: number): Plan | undefined {
    const split: HolterEdit = { op: 'split-template', template };
    try {
      const members = this.known(applyEdits(this.study, [split])).filter((_, i) => before[i].template === template);
      const gains = [...Map.groupBy(members, (beat) => beat.template)]
        .map(([part, beats]) => this.bestRelabel(tally, beats, { template: part })?.gain ?? 0)
        .sort((a, b) => b - a);
      return { edits: [split], gain: Math.max(gains[0] / 2, (gains[0] + gains[1]) / 3) };
    } catch (error) {
      if (error instanceof EditError) return undefined;
      throw error;
    }
  }

  /** Relabels or drops all of a template or a class, or one range of its prematurity, interval or next interval. */
  private bestRelabel(tally: Tally, beats: readonly Known[], within: BeatFilter): Plan | undefined {
    let best: Plan | undefined;
    const now = this.cost(tally);
    const consider = (change: Tally, filter: BeatFilter, label: BeatClass | null): void => {
      const gain = now - this.cost(tally.map((count, k) => count + change[k]) as Tally);
      if (gain <= (best?.gain ?? 0)) return;
      best = {
        gain,
        edits: [label ? { op: 'relabel-matching', filter, class: label } : { op: 'remove-matching', filter }],
      };
    };
    for (const [from, members] of Map.groupBy(beats, (beat) => beat.class)) {
      for (const to of (['N', 'S', 'V'] as const).filter((label) => label !== from)) {
        const changeOf = (some: readonly Known[]): Tally => {
          const change: Tally = [0, 0, 0, 0];
          for (const beat of some) {
            add(change, beat, from, -1);
            add(change, beat, to, 1);
          }
          return change;
        };
        const filter = { ...within, class: from };
        consider(changeOf(members), filter, members.every(({ truth }) => !truth) && to === 'N' ? null : to);
        if (!this.selectsRanges) continue;
        for (const measure of Object.keys(STEPS) as (keyof typeof STEPS)[]) {
          const [step, [min, max]] = [STEPS[measure], BOUNDS[measure]];
          const measured = members.filter((beat) => beat[measure] !== null && beat[measure] >= -1000);
          const bins = [...Map.groupBy(measured, (beat) => step * Math.floor((beat[measure] ?? 0) / step))]
            .sort((a, b) => a[0] - b[0])
            .map(([edge, some]) => ({ edge, change: changeOf(some) }));
          bins.forEach((first, i) => {
            const change: Tally = [0, 0, 0, 0];
            if (first.change.every((count, k) => count <= 0 || k % 2) && to !== 'N' && from === 'N') return;
            for (const last of bins.slice(i)) {
              last.change.forEach((count, k) => (change[k] += count));
              consider(change, { ...filter, [min]: first.edge, [max]: last.edge + step }, to);
            }
          });
        }
      }
    }
    return best;
  }
}
