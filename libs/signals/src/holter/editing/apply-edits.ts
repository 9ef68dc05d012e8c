import {
  type BeatFilter,
  type HolterEdit,
  type HolterEventKind,
  MAX_SYMPTOMS,
  type StripChoice,
} from '@beatbox/contracts';
import { CLASS_CODES } from '../beat-series';
import { countBeats, type CountedBeats, pick } from '../counted';
import { derive } from '../derive';
import { forEachEvent, type RankedEvent, type Visit } from '../events';
import { firstAtOrAfter, round } from '../numbers';
import { BEATLESS, HALF_TICK, only } from '../stretches';
import type { Study } from '../study';
import { relabelled, withBeats, withoutBeats } from './beat-edits';
import { EditError, inTurn } from './edit-error';
import { ADDED_TEMPLATE, divide, withTemplates } from './grouping';
import { withoutEvent, withRhythm } from './rhythm-edits';
import { matching } from './selection';

/** No heart beats twice within this time. */
const LEAST_APART_SECONDS = 0.1;

/** Makes the edits in order, each on the result of the last, or throws an `EditError`. The given study never changes. */
export function applyEdits(study: Study, edits: readonly HolterEdit[]): Study {
  return inTurn(study, edits, applyEdit);
}

function applyEdit(study: Study, edit: HolterEdit): Study {
  switch (edit.op) {
    case 'relabel':
      return relabelled(study, named(study, edit.seconds), edit);
    case 'relabel-template':
      return relabelled(study, selected(study, { template: edit.template }), edit);
    case 'relabel-matching':
      return relabelled(study, selected(study, edit.filter), edit);
    case 'remove-beats':
      return withoutBeats(study, named(study, edit.seconds));
    case 'remove-template':
      return withoutBeats(study, selected(study, { template: edit.template }));
    case 'remove-matching':
      return withoutBeats(study, selected(study, edit.filter));
    case 'add-beat':
      return addBeat(study, edit);
    case 'group-matching':
      return regrouped(study, [selected(study, edit.filter)]);
    case 'split-template':
      return split(study, edit.template);
    case 'set-rhythm': {
      const from = moment(study, edit.fromSeconds);
      const to = moment(study, edit.toSeconds);
      if (to <= from) throw new EditError('A rhythm must end after it starts.');
      return withRhythm(study, { from, to }, edit.rhythm);
    }
    case 'dismiss-event':
      return withoutEvent(study, eventAt(study, edit.kind, edit.seconds));
    case 'set-strips':
      return chooseStrips(study, edit.strips);
    case 'add-symptom': {
      if (study.symptoms.length >= MAX_SYMPTOMS) throw new EditError(`A study holds up to ${MAX_SYMPTOMS} symptoms.`);
      const symptom = { seconds: moment(study, edit.seconds), text: edit.text, source: 'diary' } as const;
      return { ...study, symptoms: [...study.symptoms, symptom].sort((a, b) => a.seconds - b.seconds) };
    }
    case 'remove-symptom': {
      const index = study.symptoms.findLastIndex(({ seconds }) => isSame(seconds, edit.seconds));
      if (index < 0) throw new EditError(`There is no symptom at ${edit.seconds} s.`);
      return { ...study, symptoms: study.symptoms.toSpliced(index, 1) };
    }
  }
}

const isSame = (a: number | undefined, b: number): boolean => Math.abs((a ?? NaN) - b) < HALF_TICK;

function moment({ basis: { durationSeconds } }: Study, seconds: number): number {
  // A client may round the end up to a whole second.
  if (seconds > Math.ceil(durationSeconds))
    throw new EditError(`The recording ends at ${durationSeconds} s, before ${seconds} s.`);
  return Math.min(round(seconds, 3), durationSeconds);
}

/** Whether a moment is one at which no beat would count. */
function isBeatless({ stretches }: Study): (seconds: number) => boolean {
  const beatless = only(stretches, BEATLESS);
  const starts = beatless.map(({ from }) => from);
  return (seconds) => seconds < (beatless[firstAtOrAfter(starts, seconds - HALF_TICK) - 1]?.to ?? 0) - HALF_TICK;
}

function named(study: Study, times: readonly number[]): Int32Array {
  const { seconds } = study.beats;
  const isHidden = isBeatless(study);
  return Int32Array.from(times, (at) => {
    const index = firstAtOrAfter(seconds, at - HALF_TICK);
    if (!isSame(seconds[index], at) || isHidden(seconds[index])) throw new EditError(`There is no beat at ${at} s.`);
    return index;
  });
}

function someMatching(beats: CountedBeats, filter: BeatFilter): Int32Array {
  const members = matching(beats, filter);
  if (members.length === 0) throw new EditError('No beat is in that template, or matches that filter.');
  return members;
}

function selected(study: Study, filter: BeatFilter): Int32Array {
  const beats = countBeats(study);
  return pick(beats.indexes, someMatching(beats, filter));
}

function addBeat(study: Study, edit: Extract<HolterEdit, { op: 'add-beat' }>): Study {
  const seconds = moment(study, edit.seconds);
  const isHidden = isBeatless(study);
  if (isHidden(seconds)) {
    throw new EditError(
      `No beat counts at ${seconds} s, which is marked as artefact, silence, asystole or ventricular fibrillation. Set another rhythm there first.`,
    );
  }
  const next = firstAtOrAfter(study.beats.seconds, seconds - LEAST_APART_SECONDS + HALF_TICK);
  if (study.beats.seconds[next] < seconds + LEAST_APART_SECONDS - HALF_TICK) {
    throw new EditError(`There is already a beat within ${LEAST_APART_SECONDS} s of ${seconds} s.`);
  }
  const paced = Number(edit.paced ?? false);
  return withBeats(study, [{ seconds, code: CLASS_CODES[edit.class], paced, template: ADDED_TEMPLATE }]);
}

function regrouped(study: Study, parts: readonly Int32Array[]): Study {
  const result = withTemplates(study, parts);
  if (!result) throw new EditError('The study has as many templates as it can hold.');
  return result;
}

/** The largest part keeps the template's number. */
function split(study: Study, template: number): Study {
  const beats = countBeats(study);
  const [, ...others] = divide(study, beats, someMatching(beats, { template }));
  if (others.length === 0) throw new EditError('Nothing tells the beats of that template apart.');
  return regrouped(
    study,
    others.map((part) => pick(beats.indexes, part)),
  );
}

function eventAt(study: Study, kind: HolterEventKind, seconds: number): RankedEvent {
  let found: RankedEvent | undefined;
  const visit: Visit = (event) => {
    if (event.kind === kind && isSame(event.seconds, seconds)) found = event;
  };
  forEachEvent(study, countBeats(study), visit, { kinds: [kind] });
  if (!found) throw new EditError(`No ${kind} event starts at ${seconds} s.`);
  return found;
}

function chooseStrips(study: Study, choices: readonly StripChoice[] | null): Study {
  if (!choices) return { ...study, strips: null };
  const strips = choices.map((choice) => ({ ...choice, seconds: moment(study, choice.seconds) }));
  const result = { ...study, strips };
  const plans = derive(result).strips;
  const lapsed = strips.find((choice) => !plans.some((plan) => plan.choice === choice));
  if (lapsed) throw new EditError(`There is no ${lapsed.kind} at ${lapsed.seconds} s to show, or it is chosen twice.`);
  return result;
}
