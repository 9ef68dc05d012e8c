import type { Span } from '../signal/paper';
import type { Timeline } from '../signal/timeline';
import { counted, duration } from '../ui/format';
import type { CommandName } from './shortcuts';
import {
  type BeatClass,
  CLASS_NAMES,
  CLASSES,
  describeFilter,
  type Edit,
  type Filter,
  type HolterEvent,
  kindName,
  type StripChoice,
} from './vocabulary';

/** What the next key acts on. A `moment` is a place between beats. */
export type Selection =
  | { type: 'beats'; seconds: number[] }
  | { type: 'moment'; seconds: number }
  | ({ type: 'stretch' } & Span)
  | { type: 'group'; filter: Filter }
  | { type: 'event'; event: HolterEvent }
  | { type: 'symptom'; seconds: number }
  | { type: 'strip'; strip: StripChoice };

export interface Offer {
  command: CommandName;
  label: string;
  edit: Edit;
}

/** An event's length is rounded to a hundredth of a second, and must still hold its last beat. */
const ROUNDING_SECONDS = 0.02;

export const toMillisecond = (seconds: number): number => Math.round(1000 * seconds) / 1000;

export function stretchBetween(one: number, other: number, durationSeconds: number): Selection {
  const within = (seconds: number): number => toMillisecond(Math.min(durationSeconds, Math.max(0, seconds)));
  return { type: 'stretch', fromSeconds: within(Math.min(one, other)), toSeconds: within(Math.max(one, other)) };
}

/** With that beat added to the selected ones, or taken from them. */
export function toggled(selection: Selection | undefined, beat: number): Selection | undefined {
  const before = selection?.type === 'beats' ? selection.seconds : [];
  const seconds = before.includes(beat) ? before.filter((other) => other !== beat) : [...before, beat];
  return seconds.length > 0 ? { type: 'beats', seconds } : undefined;
}

export const showsOnTrace = (selection?: Selection): boolean =>
  ['beats', 'moment', 'stretch', 'event'].includes(selection?.type ?? '');

export function spanOf(selection: Selection | undefined): Span | undefined {
  if (selection?.type === 'stretch') return { fromSeconds: selection.fromSeconds, toSeconds: selection.toSeconds };
  if (selection?.type !== 'event') return undefined;
  const { seconds, durationSeconds } = selection.event;
  return { fromSeconds: seconds, toSeconds: toMillisecond(seconds + durationSeconds) };
}

/** The template, if a selection is the whole of one. */
export function templateOf(selection: Selection | undefined): number | undefined {
  return selection?.type === 'group' && Object.keys(selection.filter).length === 1
    ? selection.filter.template
    : undefined;
}

export function describeSelection(selection: Selection, timeline: Timeline): string {
  switch (selection.type) {
    case 'beats':
      return selection.seconds.length > 1
        ? counted(selection.seconds.length, 'beat')
        : `Beat at ${timeline.clock(selection.seconds[0])}`;
    case 'moment':
      return `Add a beat at ${timeline.clock(selection.seconds)}`;
    case 'stretch':
      return `${duration(selection.toSeconds - selection.fromSeconds)} from ${timeline.clock(selection.fromSeconds)}`;
    case 'group':
      return describeFilter(selection.filter, timeline).replace(/^./, (first) => first.toUpperCase());
    case 'event':
      return `${kindName(selection.event.kind)} at ${timeline.clock(selection.event.seconds)}`;
    case 'symptom':
      return `Symptom at ${timeline.clock(selection.seconds)}`;
    case 'strip':
      return `Strip: ${kindName(selection.strip.kind)}`;
  }
}

/** Paced beats count as normal, and any other label says that a beat is not paced. */
function labels(edit: (label: { class: BeatClass; paced: boolean }) => Edit): Offer[] {
  return [
    ...CLASSES.map((name) => ({ command: name, label: CLASS_NAMES[name], edit: edit({ class: name, paced: false }) })),
    { command: 'paced', label: 'Paced', edit: edit({ class: 'N', paced: true }) },
  ];
}

const remove = (edit: Edit, label = 'Remove'): Offer => ({ command: 'remove', label, edit });

/** A filter may take in paced beats among others, and calling them all normal leaves those paced. */
function matching(filter: Filter): Offer[] {
  return labels((label) => ({
    op: 'relabel-matching',
    filter,
    ...(label.class === 'N' && !label.paced ? { class: 'N' } : label),
  }));
}

function eventOffers({ kind, seconds, durationSeconds }: HolterEvent): Offer[] {
  const dismiss = remove({ op: 'dismiss-event', kind, seconds }, 'Dismiss');
  if (!kind.includes('ventricular') || kind === 'ventricular-fibrillation') return [dismiss];
  const filter: Filter = {
    class: kind.includes('supraventricular') ? 'S' : 'V',
    fromSeconds: Math.max(0, toMillisecond(seconds - ROUNDING_SECONDS)),
    toSeconds: toMillisecond(seconds + durationSeconds + ROUNDING_SECONDS),
  };
  return [...matching(filter), dismiss];
}

/** The edits that one key makes of a selection. */
export function offersFor(selection: Selection): Offer[] {
  switch (selection.type) {
    case 'beats': {
      const { seconds } = selection;
      return [...labels((label) => ({ op: 'relabel', seconds, ...label })), remove({ op: 'remove-beats', seconds })];
    }
    case 'moment':
      return labels((label) => ({ op: 'add-beat', seconds: selection.seconds, ...label }));
    case 'stretch': {
      const filter = { fromSeconds: selection.fromSeconds, toSeconds: selection.toSeconds };
      return [...matching(filter), remove({ op: 'remove-matching', filter })];
    }
    case 'group': {
      const { filter } = selection;
      const template = templateOf(selection);
      if (template === undefined)
        return [
          ...matching(filter),
          remove({ op: 'remove-matching', filter }),
          { command: 'group', label: 'Make a template', edit: { op: 'group-matching', filter } },
        ];
      return [
        ...labels((label) => ({ op: 'relabel-template', template, ...label })),
        remove({ op: 'remove-template', template }),
        { command: 'split', label: 'Split', edit: { op: 'split-template', template } },
      ];
    }
    case 'event':
      return eventOffers(selection.event);
    case 'symptom':
      return [remove({ op: 'remove-symptom', seconds: selection.seconds })];
    case 'strip':
      return [];
  }
}

/** What is left selected once an offer is taken. */
export function after(selection: Selection, { command }: Offer): Selection | undefined {
  if (selection.type === 'moment') return { type: 'beats', seconds: [selection.seconds] };
  return command === 'remove' || command === 'group' || selection.type === 'event' ? undefined : selection;
}
