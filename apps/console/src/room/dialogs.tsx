import { Anchor, Radio, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { Span } from '../signal/paper';
import { askFirst, DialogForm, FieldRow, openDialog } from '../ui/form';
import { keysOf } from '../ui/format';
import { Aside } from '../ui/layout';
import type { Room } from './context';
import { toMillisecond } from './selection';
import { type Rhythm, RHYTHMS } from './vocabulary';

// A dialog opens outside the room's tree, so each is handed the room.

/** A field shows whole seconds. One that was left alone still means the exact moment that it began with. */
function momentField(
  { timeline, findings: { durationSeconds } }: Room,
  first: number,
): { text: string; read: (text: string) => number; check: (text: string) => string | null; props: object } {
  const text = timeline.toInput(first);
  const parse = (typed: string): number => (typed === text ? first : timeline.fromInput(typed, first));
  const range = `${timeline.dayAndClock(0)} to ${timeline.dayAndClock(durationSeconds)}`;
  return {
    text,
    read: (typed) => toMillisecond(Math.min(durationSeconds, Math.max(0, parse(typed)))),
    check: (typed) =>
      parse(typed) > -1 && parse(typed) <= durationSeconds + 1 ? null : `The recording runs from ${range}`,
    props: { type: timeline.inputType, step: 1, required: true },
  };
}

const now = (act: () => void) => (): Promise<void> => Promise.resolve(act());

function TimeForm({ room, at }: { room: Room; at: number }): ReactNode {
  const time = momentField(room, at);
  const form = useForm({ initialValues: { time: time.text }, validate: { time: time.check } });
  return (
    <DialogForm form={form} quiet label="Go" submit={now(() => room.show(time.read(form.values.time)))}>
      <TextInput label="Time" data-autofocus {...time.props} {...form.getInputProps('time')} />
    </DialogForm>
  );
}

function SymptomForm({ room, at }: { room: Room; at: number }): ReactNode {
  const time = momentField(room, at);
  const form = useForm({
    initialValues: { time: time.text, text: '' },
    validate: { time: time.check, text: (text) => (text.trim() ? null : 'Say what the patient felt') },
  });
  function add(): void {
    const seconds = time.read(form.values.time);
    room.send({ op: 'add-symptom', seconds, text: form.values.text.trim() });
    room.change({ pane: 'Symptoms', focus: { seconds }, selection: { type: 'symptom', seconds } });
  }
  return (
    <DialogForm form={form} quiet label="Add" submit={now(add)}>
      <TextInput
        label="Symptom"
        placeholder="As in the patient's diary"
        required
        data-autofocus
        maxLength={200}
        {...form.getInputProps('text')}
      />
      <TextInput label="Time" {...time.props} {...form.getInputProps('time')} />
    </DialogForm>
  );
}

const CHOICES = keysOf(RHYTHMS).filter((rhythm) => rhythm !== 'silence');

const EFFECTS: Record<Rhythm, string> = {
  sinus: 'Clears any other rhythm, and counts the beats that it hid.',
  'atrial-fibrillation': 'Its supraventricular beats become normal.',
  'atrial-flutter': 'Its supraventricular beats become normal.',
  'av-block': 'Its beats stay as they are.',
  'ventricular-fibrillation': 'Its beats no longer count, and the study becomes critical.',
  asystole: 'Its beats no longer count, and the study becomes critical.',
  artefact: 'It counts as unreadable, with no beats and no pauses.',
};

function RhythmForm({ room, span }: { room: Room; span: Span }): ReactNode {
  const { timeline, findings } = room;
  const [from, to] = [momentField(room, span.fromSeconds), momentField(room, span.toSeconds)];
  const form = useForm({
    initialValues: { rhythm: 'artefact' as Rhythm, from: from.text, to: to.text },
    validate: {
      from: from.check,
      to: (text, values) =>
        to.check(text) ?? (to.read(text) > from.read(values.from) ? null : 'It must end after it starts'),
    },
  });
  const { rhythm } = form.values;
  function set(): void {
    room.send({
      op: 'set-rhythm',
      rhythm,
      fromSeconds: from.read(form.values.from),
      toSeconds: to.read(form.values.to),
    });
    room.change({ selection: undefined });
  }
  const whole = { from: timeline.toInput(0), to: timeline.toInput(findings.durationSeconds + 1) };
  return (
    <DialogForm form={form} quiet label="Set rhythm" submit={now(set)}>
      <Radio.Group label="Rhythm" {...form.getInputProps('rhythm')}>
        <SimpleGrid cols={2} spacing="xs" mt={6}>
          {CHOICES.map((choice) => (
            <Radio
              key={choice}
              value={choice}
              label={RHYTHMS[choice].name}
              data-autofocus={choice === rhythm || undefined}
            />
          ))}
        </SimpleGrid>
      </Radio.Group>
      <Aside>{EFFECTS[rhythm]}</Aside>
      <FieldRow>
        <TextInput label="From" {...from.props} {...form.getInputProps('from')} />
        <TextInput label="To" {...to.props} {...form.getInputProps('to')} />
      </FieldRow>
      <Anchor component="button" type="button" fz="xs" w="fit-content" onClick={() => form.setValues(whole)}>
        The whole recording
      </Anchor>
    </DialogForm>
  );
}

export const askForTime = (room: Room, at: number): void =>
  openDialog('Go to a time', <TimeForm room={room} at={at} />);
export const askForSymptom = (room: Room, at: number): void =>
  openDialog('Add a diary entry', <SymptomForm room={room} at={at} />);
export const askForRhythm = (room: Room, span: Span): void =>
  openDialog('Set the rhythm', <RhythmForm room={room} span={span} />, 'lg');
export const askAboutCritical = (what: string, make: () => void): void =>
  askFirst('This finding is critical', `${what}.`, { label: 'Change it', quiet: true, submit: now(make) });
