import { expect, test } from '@jest/globals';
import { reorder } from './panes/template-order';
import { sharpestPeak } from './peaks';
import { offersFor, type Selection, stretchBetween, toggled } from './selection';

const editOf = (selection: Selection, key: string): unknown =>
  offersFor(selection).find(({ command }) => command === key)?.edit;

test('one key acts on a whole template, and on only the chosen part of one', () => {
  expect(editOf({ type: 'group', filter: { template: 0 } }, 'remove')).toEqual({ op: 'remove-template', template: 0 });
  const filter = { template: 3, minPrematurity: 20 };
  expect(editOf({ type: 'group', filter }, 'remove')).toEqual({ op: 'remove-matching', filter });
  expect(editOf({ type: 'group', filter }, 'split')).toBeUndefined();
});

test("relabelling an event takes in its last beat, though its length was rounded down, and no other class's beats", () => {
  const event = { kind: 'supraventricular-run', seconds: 10, durationSeconds: 1.23, heartRate: 146 } as const;
  expect(editOf({ type: 'event', event }, 'V')).toMatchObject({
    filter: { class: 'S', fromSeconds: 9.98, toSeconds: 11.25 },
    class: 'V',
  });
  expect(editOf({ type: 'event', event: { ...event, kind: 'ventricular-fibrillation' } }, 'N')).toBeUndefined();
});

test('calling a stretch normal leaves its paced beats paced, and calling a beat normal does not', () => {
  expect(editOf(stretchBetween(5, 9, 60), 'N')).not.toHaveProperty('paced');
  expect(editOf({ type: 'beats', seconds: [5] }, 'N')).toHaveProperty('paced', false);
});

test('a stretch is dragged either way, and stays within the recording', () => {
  expect(stretchBetween(70, -2, 60)).toEqual({ type: 'stretch', fromSeconds: 0, toSeconds: 60 });
});

test('a beat that is picked twice is let go', () => {
  expect(toggled({ type: 'beats', seconds: [1, 2] }, 1)).toEqual({ type: 'beats', seconds: [2] });
  expect(toggled({ type: 'beats', seconds: [1] }, 1)).toBeUndefined();
});

test('the parts of a split template come next to it, whatever their sizes', () => {
  const split = reorder({ ids: [1, 2, 3], fresh: [] }, [1, 3, 4, 2, 5], 2);
  expect(split).toEqual({ ids: [1, 2, 4, 5, 3], fresh: [4, 5] });
  expect(reorder(split, [1, 3, 2, 5], 4).ids).toEqual([1, 2, 5, 3]);
});

test('a new beat goes on the sharp wave, not on a taller slow one or a gap', () => {
  const microvolts = Array.from({ length: 200 }, (_, i) =>
    i === 150 ? -400 : i === 20 ? null : 900 * Math.exp(-(((i - 60) / 25) ** 2)),
  );
  const tile = { fromSeconds: 10, pointsPerSecond: 100, durationSeconds: 60, leads: [{ name: 'II', microvolts }] };
  expect(sharpestPeak([tile], 10, 12)).toBe(11.5);
  expect(sharpestPeak([tile], 30, 31)).toBeUndefined();
});
