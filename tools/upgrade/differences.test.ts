import { expect, test } from '@jest/globals';
import { differences } from './differences';

const placesOf = (was: unknown, now: unknown) => differences(was, now, new Set(['new'])).map(({ at }) => at);

test('a reply may gain fields, and items about new enum values', () => {
  const was = { actions: ['old'], rights: [{ permission: 'old' }] };
  const now = { actions: ['new', 'old'], rights: [{ permission: 'old', why: 1 }, { permission: 'new' }], more: 1 };
  expect(placesOf(was, now)).toEqual([]);
});

test.each([
  ['a changed value', { a: [{ b: 1 }] }, { a: [{ b: 2 }] }, 'a[0].b'],
  ['a lost null', { a: null }, {}, 'a'],
  ['a lost item', { a: [1, 2] }, { a: [1] }, 'a'],
  ['an item that the release could have shown', { a: ['old'] }, { a: ['old', 'other'] }, 'a'],
  ['an item replaced by a new value', { a: ['old'] }, { a: ['new'] }, 'a[0]'],
  ['a list that became an object', { a: [] }, { a: {} }, 'a'],
])('%s is a difference', (_name, was, now, at) => {
  expect(placesOf(was, now)).toEqual([at]);
});

test('a FHIR resource may gain an extension, but not a second of one that it had', () => {
  const resource = (...urls: string[]) => ({ body: { extension: urls.map((url) => ({ url })) } });
  expect(placesOf(resource('a'), resource('b', 'a'))).toEqual([]);
  expect(placesOf(resource('a'), resource('a', 'a'))).toEqual(['body.extension']);
});
