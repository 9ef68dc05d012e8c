import { expect, test } from '@jest/globals';
import { reconcile } from './draft';

const over = (text: string) => ({ text, base: 'Sinus', baseVersion: 3 });

test.each([
  ['nothing was typed', undefined, 'Sinus', 3, 'Sinus', 'saved'],
  ['there is new typing', over('Sinus rhythm'), 'Sinus', 3, 'Sinus rhythm', 'unsaved'],
  ['only a space was added', over('Sinus '), 'Sinus', 3, 'Sinus ', 'saved'],
  ['all of it was deleted', over(' '), 'Sinus', 3, ' ', 'blank'],
  ['something else about the procedure changed', over('Sinus rhythm'), 'Sinus', 4, 'Sinus rhythm', 'unsaved'],
  ['a colleague wrote, with nothing unsaved', over('Sinus'), 'Paced', 4, 'Paced', 'saved'],
  ['a colleague wrote over unsaved typing', over('Sinus rhythm'), 'Paced', 4, 'Sinus rhythm', 'conflict'],
  ['the reply to a save was lost', over('Sinus rhythm '), 'Sinus rhythm', 4, 'Sinus rhythm ', 'saved'],
  ['the page is older than the last save', over('Sinus rhythm'), 'Si', 2, 'Sinus rhythm', 'unsaved'],
])('when %s, the right text and state are shown', (_, draft, conclusion, version, text, state) => {
  expect(reconcile(draft, { conclusion, version })).toMatchObject({ draft: { text }, state });
});

test('unsaved typing is held when the recording is replaced, and typing that begins later is not', () => {
  const now = { conclusion: 'Sinus', version: 4, recording: { uploadedAt: 'today' } };
  expect(reconcile({ ...over('Persistent AF'), about: 'yesterday' }, now).state).toBe('other-recording');
  const { draft } = reconcile({ ...over('Sinus'), about: 'yesterday' }, now);
  expect(reconcile({ ...draft, text: 'Sinus rhythm' }, now).state).toBe('unsaved');
});
