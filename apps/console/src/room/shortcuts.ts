import { useEffect, useEffectEvent } from 'react';

interface Shortcut {
  /** Where there is a way back and a way on, they alternate in that order. */
  keys: string[];
  does: string;
  /** Whether a key that is held down goes on acting. No edit does. */
  repeats?: boolean;
}

// prettier-ignore
export const SHEET = {
  Move: {
    pane:      { keys: ['1', '2', '3', '4', '5', '6', '7', '8'], does: 'Open a tab' },
    step:      { keys: ['K', 'J', 'ArrowUp', 'ArrowDown'],       does: 'Previous or next template, event, line, strip or symptom', repeats: true },
    member:    { keys: ['H', 'L'],                               does: 'Previous or next beat in the gallery', repeats: true },
    beat:      { keys: [',', '.'],                               does: 'Previous or next beat on the trace', repeats: true },
    scroll:    { keys: ['ArrowLeft', 'ArrowRight'],              does: 'One second', repeats: true },
    page:      { keys: ['PageUp', 'PageDown'],                   does: 'One screen, or one page of the full disclosure', repeats: true },
    end:       { keys: ['Home', 'End'],                          does: 'To either end' },
    time:      { keys: ['T'],                                    does: 'To a time' },
  },
  Select: {
    members:   { keys: ['Shift+H', 'Shift+L'],                   does: 'More beats in the gallery', repeats: true },
    beats:     { keys: ['<', '>'],                               does: 'More beats on the trace', repeats: true },
    edge:      { keys: ['[', ']'],                               does: 'Start or end a stretch at the cursor' },
    aim:       { keys: ['A'],                                    does: 'The place of a missed beat, after this one' },
    nudge:     { keys: ['Shift+ArrowLeft', 'Shift+ArrowRight'],  does: 'Move the cursor by 20 ms', repeats: true },
    intervals: { keys: ['I'],                                    does: "Within this template, by its beats' intervals" },
    clear:     { keys: ['Escape'],                               does: 'Clear the selection' },
  },
  Calipers: {
    calipers:     { keys: ['M'],                                   does: 'Measure from the cursor to the next beat' },
    pointAcross:  { keys: ['ArrowLeft', 'ArrowRight'],             does: 'Move the marked point by 40 ms', repeats: true },
    pointFinely:  { keys: ['Shift+ArrowLeft', 'Shift+ArrowRight'], does: 'By 4 ms', repeats: true },
    pointToBeat:  { keys: [',', '.'],                              does: 'To the previous or next beat', repeats: true },
    pointUpright: { keys: ['ArrowUp', 'ArrowDown'],                does: 'Up or down by half a small square', repeats: true },
    otherPoint:   { keys: ['W'],                                   does: 'Mark the other point' },
    putAway:      { keys: ['Escape'],                              does: 'Put them away' },
  },
  'Change what is selected': {
    N:         { keys: ['N'],                                    does: 'Normal' },
    S:         { keys: ['S'],                                    does: 'Supraventricular' },
    V:         { keys: ['V'],                                    does: 'Ventricular' },
    Q:         { keys: ['Q'],                                    does: 'Unclassified' },
    paced:     { keys: ['P'],                                    does: 'Paced' },
    remove:    { keys: ['D', 'Delete', 'Backspace'],             does: 'Remove it, or dismiss the event' },
    split:     { keys: ['X'],                                    does: 'Split the template' },
    group:     { keys: ['G'],                                    does: 'Make a template of the group' },
    rhythm:    { keys: ['R'],                                    does: 'Set the rhythm' },
    undo:      { keys: ['Ctrl+Z'],                               does: 'Undo' },
    redo:      { keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],               does: 'Redo' },
  },
  'Report and view': {
    strip:     { keys: ['C'],                                    does: 'Choose this as a strip' },
    reorder:   { keys: ['Shift+K', 'Shift+J'],                   does: 'Move the strip up or down' },
    caption:   { keys: ['E'],                                    does: "Edit the strip's caption" },
    symptom:   { keys: ['Y'],                                    does: 'Add a diary entry' },
    gain:      { keys: ['-', '+', '_', '='],                     does: 'Less or more gain' },
    full:      { keys: ['F'],                                    does: 'Fill the window' },
    help:      { keys: ['?'],                                    does: 'This sheet' },
  },
} satisfies Record<string, Record<string, Shortcut>>;

type NamesOf<Section> = Section extends object ? keyof Section : never;
export type CommandName = NamesOf<(typeof SHEET)[keyof typeof SHEET]>;

export const SHORTCUTS = Object.assign({}, ...Object.values(SHEET)) as Record<CommandName, Shortcut>;

/** `by` is -1 for the way back and 1 for the way on. */
export type Commands = Partial<Record<CommandName, ((by: number, key: string) => void) | false>>;

function nameOf(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // Some keyboards need AltGr or Option for a bracket, and Shift for a digit or a question mark.
  if (/^[^A-Z]$/.test(key) && !event.metaKey && (event.altKey || !event.ctrlKey))
    return /\d/.test(key) && event.altKey ? '' : key;
  const held = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...held.filter(Boolean), key].join('+');
}

const TYPING = 'textarea, input:not([readonly], [type=radio]), [aria-expanded=true], [role=menu]';

/** Gives each key to the first of its listeners that has that command. An open tab's come before the room's own. */
export class Keyboard {
  private listeners: (() => Commands)[] = [];

  listen(listener: () => Commands, isFirst: boolean): () => void {
    this.listeners = isFirst ? [listener, ...this.listeners] : [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  press(event: KeyboardEvent): void {
    const target = event.target as Element;
    const isOwnKey = target.closest(TYPING) ?? (target.matches('[type=radio]') && event.key.startsWith('Arrow'));
    if (event.defaultPrevented || isOwnKey) return;
    const key = nameOf(event);
    const runOf = (one: CommandName): Commands[CommandName] =>
      this.listeners.map((listener) => listener()[one]).find(Boolean);
    // The calipers come later on the sheet, and take over the keys that they share while they are out.
    const name = (Object.keys(SHORTCUTS) as CommandName[]).findLast(
      (one) => SHORTCUTS[one].keys.includes(key) && runOf(one),
    );
    const run = name && runOf(name);
    if (!name || !run) return;
    event.preventDefault();
    const { keys, repeats } = SHORTCUTS[name];
    if (repeats || !event.repeat) run(keys.indexOf(key) % 2 ? 1 : -1, key);
  }
}

export function useCommands(keyboard: Keyboard, commands: Commands, isFirst = true): void {
  const latest = useEffectEvent(() => commands);
  useEffect(() => keyboard.listen(() => latest(), isFirst), [keyboard, isFirst]);
}
