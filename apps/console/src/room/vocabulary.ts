import type { Schemas } from '@beatbox/client';
import type { Timeline } from '../signal/timeline';
import { counted, words } from '../ui/format';
import { SHORT_HOLTER_NAMES } from './vocabulary.generated';

export type Findings = Schemas['HolterFindings'];
export type HolterEvent = Findings['events'][number];
export type Edit = Schemas['EditInput'];
export type Filter = Schemas['BeatFilterInput'];
export type BeatClass = Schemas['Beat']['class'];
export type Rhythm = Extract<Edit, { op: 'set-rhythm' }>['rhythm'];
export type RhythmSpan = Schemas['RhythmSpan'];
export type StripChoice = Required<Pick<Schemas['StripChoice'], 'kind' | 'seconds'>> & { caption?: string };

export const CLASS_NAMES: Record<BeatClass, string> = {
  N: 'Normal',
  S: 'Supraventricular',
  V: 'Ventricular',
  Q: 'Unclassified',
};
export const CLASSES = Object.keys(CLASS_NAMES) as BeatClass[];

export const RHYTHMS: Record<Rhythm | 'silence', { name: string; colour: string }> = {
  sinus: { name: 'Sinus', colour: '#ffffff' },
  'atrial-fibrillation': { name: 'Atrial fibrillation', colour: '#7048e8' },
  'atrial-flutter': { name: 'Atrial flutter', colour: '#1c7ed6' },
  'av-block': { name: 'AV block', colour: '#2f9e44' },
  'ventricular-fibrillation': { name: 'Ventricular fibrillation', colour: '#e03131' },
  asystole: { name: 'Asystole', colour: '#c2255c' },
  silence: { name: 'Asystole or lead-off', colour: '#f08c00' },
  artefact: { name: 'Artefact', colour: '#697780' },
};

export const SELECTION_COLOUR = '#1b8092';

/** The most serious first. */
export { EVENT_KINDS } from './vocabulary.generated';

/** Of an event or a strip. */
export const kindName = (kind: StripChoice['kind']): string => SHORT_HOLTER_NAMES[kind];

/** The kind of event that lies behind each critical suggestion. */
export const CRITICAL: Partial<Record<Findings['suggestions'][number], HolterEvent['kind']>> = {
  'ventricular-fibrillation': 'ventricular-fibrillation',
  asystole: 'asystole',
  'asystole-or-lead-off': 'asystole-or-lead-off',
  'sustained-ventricular-tachycardia': 'sustained-ventricular-tachycardia',
  'critical-pause': 'pause',
};

export function isCritical({ kind, durationSeconds }: HolterEvent, { suggestions, criteria }: Findings): boolean {
  const isLongEnough = kind !== 'pause' || durationSeconds >= (criteria?.triageThresholds?.criticalPauseSeconds ?? 0);
  return isLongEnough && suggestions.some((suggestion) => CRITICAL[suggestion] === kind);
}

export const templateName = (id: number): string => (id === 0 ? 'added beats' : `template ${id}`);

function range(name: string, unit: string, min?: number, max?: number): string | false {
  if (min === undefined) return max !== undefined && `${name} under ${max}${unit}`;
  return max === undefined ? `${name} from ${min}${unit}` : `${name} ${min} to ${max}${unit}`;
}

export function describeFilter(filter: Filter, timeline: Timeline): string {
  const { template, fromSeconds, toSeconds, paced } = filter;
  const beats = [paced !== undefined && (paced ? 'paced' : 'unpaced'), filter.class, 'beats'].filter(Boolean).join(' ');
  return [
    template === undefined
      ? beats
      : beats === 'beats'
        ? templateName(template)
        : `${beats} of ${templateName(template)}`,
    fromSeconds !== undefined && `from ${timeline.dayAndClock(fromSeconds)}`,
    toSeconds !== undefined && `until ${timeline.dayAndClock(toSeconds)}`,
    range('interval', ' ms', filter.minIntervalMs, filter.maxIntervalMs),
    range('next interval', ' ms', filter.minNextIntervalMs, filter.maxNextIntervalMs),
    range('prematurity', '%', filter.minPrematurity, filter.maxPrematurity),
  ]
    .filter(Boolean)
    .join(', ');
}

/** What an edit does, for the log and the status line. */
export function describeEdit(edit: Edit, timeline: Timeline): string {
  const at = (seconds: number): string => timeline.dayAndClock(seconds);
  const beats = (seconds: number[]): string =>
    seconds.length === 1 ? `the beat at ${at(seconds[0])}` : counted(seconds.length, 'beat');
  const label = (to: { class: BeatClass; paced?: boolean }): string => to.class + (to.paced ? ', paced' : '');
  switch (edit.op) {
    case 'relabel':
      return `Label ${beats(edit.seconds)} as ${label(edit)}`;
    case 'relabel-template':
      return `Label ${templateName(edit.template)} as ${label(edit)}`;
    case 'relabel-matching':
      return `Label as ${label(edit)}: ${describeFilter(edit.filter, timeline)}`;
    case 'add-beat':
      return `Add a beat at ${at(edit.seconds)} as ${label(edit)}`;
    case 'remove-beats':
      return `Remove ${beats(edit.seconds)}`;
    case 'remove-template':
      return `Remove ${templateName(edit.template)}`;
    case 'remove-matching':
      return `Remove ${describeFilter(edit.filter, timeline)}`;
    case 'split-template':
      return `Split ${templateName(edit.template)}`;
    case 'group-matching':
      return `Make a template of ${describeFilter(edit.filter, timeline)}`;
    case 'set-rhythm':
      return `Set the rhythm from ${at(edit.fromSeconds)} to ${at(edit.toSeconds)}: ${RHYTHMS[edit.rhythm].name}`;
    case 'dismiss-event':
      return `Dismiss the event at ${at(edit.seconds)}: ${kindName(edit.kind)}`;
    case 'set-strips':
      return edit.strips ? `Choose ${counted(edit.strips.length, 'strip')}` : 'Restore the default strips';
    case 'add-symptom':
      return `Add a symptom at ${at(edit.seconds)}: ${edit.text}`;
    case 'remove-symptom':
      return `Remove the symptom at ${at(edit.seconds)}`;
    default:
      return words((edit as Edit).op);
  }
}
