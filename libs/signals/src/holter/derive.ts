import { HolterEventKind, type HolterFindings } from '@beatbox/contracts';
import { countBeats, type CountedBeats } from './counted';
import { EventTally, forEachEvent, type Tallies, type Visit } from './events';
import { summarise } from './findings';
import { runningRates } from './rates';
import { type StripPlan, StripPlanner } from './strip-plan';
import type { Study } from './study';
import { SymptomWatch } from './symptoms';

export interface Derived {
  findings: HolterFindings;
  beats: CountedBeats;
  /** The rate at each beat. */
  rates: Float32Array;
  strips: StripPlan[];
}

/** Every figure, event, suggestion and choice of strip: after the analysis, and again after each edit. */
export function derive(study: Study): Derived {
  const beats = countBeats(study);
  const rates = runningRates(beats);
  const tallies = Object.fromEntries(HolterEventKind.options.map((kind) => [kind, new EventTally()])) as Tallies;
  const symptoms = new SymptomWatch(study);
  const planner = new StripPlanner(study, beats);
  const visit: Visit = (event) => {
    tallies[event.kind].add(event);
    symptoms.add(event);
    planner.add(event);
  };
  forEachEvent(study, beats, visit, { rates });
  const { symptomsLeftOut } = study.basis;
  const findings = {
    ...summarise(study, beats, rates, tallies),
    symptoms: symptoms.describe(beats, rates),
    ...(symptomsLeftOut ? { symptomsLeftOut } : {}),
  };
  return { findings, beats, rates, strips: planner.plan(findings, tallies) };
}
