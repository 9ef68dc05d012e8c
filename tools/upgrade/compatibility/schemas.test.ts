import { describe, expect, test } from '@jest/globals';
import { type Direction, type Schema, SchemaComparer } from './schemas';

const [text, integer, number] = [{ type: 'string' }, { type: 'integer' }, { type: 'number' }];
const object = (properties: Record<string, Schema>, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
const nullable = (schema: Schema) => ({ anyOf: [schema, { type: 'null' }] });
const list = (items: Schema) => ({ type: 'array', items });
const map = (values: Schema) => ({ type: 'object', additionalProperties: values });
const choice = (...values: string[]) => ({ ...text, enum: values });
const kind = (tag: string, fields = {}) => object({ kind: { ...text, const: tag }, ...fields });
const union = (...oneOf: Schema[]) => ({ oneOf });

/** Each change, with what it breaks in a request and in a reply. */
// prettier-ignore
const CHANGES: [change: string, was: Schema, now: Schema, request: string | null, reply: string | null][] = [
  ['a new optional field', object({}), object({ a: text }, []), null, null],
  ['a new required field', object({}), object({ a: text }), 'x.a: now required', null],
  ['a field removed', object({ a: text }, []), object({}), 'x.a: removed', 'x.a: removed'],
  ['a field made required', object({ a: text }, []), object({ a: text }), 'x.a: now required', null],
  ['a field made optional', object({ a: text }), object({ a: text }, []), null, 'x.a: now optional'],
  ['a value made nullable', text, nullable(text), null, 'x: may now be null'],
  ['a type list that gains null', text, { type: ['string', 'null'] }, null, 'x: may now be null'],
  ['a value no longer nullable', nullable(text), text, 'x: can no longer be null', null],
  ['null written another way', nullable(text), { type: ['string', 'null'] }, null, null],
  ['another type', text, integer, 'x: can no longer be string', 'x: may now be integer'],
  ['any type', text, {}, null, 'x: may now be anything'],
  ['fractions allowed', integer, number, null, 'x: may now be number'],
  ['fractions refused', number, integer, 'x: can no longer be number', null],
  ['an enum value added', choice('a'), choice('a', 'b'), null, null],
  ['an enum value removed', choice('a', 'b'), choice('a'), 'x: the value "b" is gone', 'x: the value "b" is gone'],
  ['text made an enum', text, choice('a'), 'x: only listed values are accepted now', null],
  ['a constant changed', kind('a'), kind('b'), 'x.kind: the value "a" is gone', 'x.kind: the value "a" is gone'],
  ['a lower maximum', { ...text, maxLength: 9 }, { ...text, maxLength: 8 }, 'x: maxLength is now 8', null],
  ['a higher maximum', { ...text, maxLength: 9 }, { ...text, maxLength: 10 }, null, null],
  ['a new minimum', number, { ...number, minimum: 0 }, 'x: minimum is now 0', null],
  ['a limit inside a nullable', nullable(text), nullable({ ...text, minLength: 1 }), 'x: minLength is now 1', null],
  ['a limit beside a union', nullable(text), { ...nullable(text), maxLength: 1 }, 'x: maxLength is now 1', null],
  ['fewer items', list(text), { ...list(text), maxItems: 3 }, 'x: maxItems is now 3', null],
  ['a new pattern', text, { ...text, pattern: 'a' }, 'x: pattern is now "a"', null],
  ['a pattern dropped', { ...text, pattern: 'a' }, text, null, null],
  ['a format dropped', { ...text, format: 'uuid' }, text, null, 'x: the format changed'],
  ['an unknown keyword', number, { ...number, multipleOf: 2 }, 'x: multipleOf is now 2', null],
  ['another default', { ...number, default: 1 }, { ...number, default: 2 }, 'x: the default changed', null],
  ['another description', text, { ...text, description: 'New' }, null, null],
  ['an object closed', object({}), { ...object({}), additionalProperties: false }, 'x: other fields are refused now', null],
  ['a change in items', list(object({ a: text })), list(object({})), 'x[].a: removed', 'x[].a: removed'],
  ["a change in a map's values", map(text), map(nullable(text)), null, 'x.*: may now be null'],
  ["a change in a map's keys", map(text), { ...map(text), propertyNames: choice('a') }, 'x (keys): only listed values are accepted now', null],
  ['a tagged member added', union(kind('a'), kind('b')), union(kind('c'), kind('b'), kind('a')), null, null],
  ['a tagged member removed', union(kind('a'), kind('b')), kind('a'), 'x: can no longer be "b"', 'x: can no longer be "b"'],
  ['a change in one member', union(kind('a'), kind('b', { c: text })), union(kind('a'), kind('b')), 'x.c: removed', 'x.c: removed'],
  ['an untagged member added', object({ a: text }), union(object({ a: text }), object({ b: text })), null, 'x.a: removed'],
  ['a tagged union made nullable', union(kind('a'), kind('b')), nullable(union(kind('a'), kind('b'))), null, 'x: may now be null'],
];

describe.each<Direction>(['request', 'reply'])('in a %s', (direction) => {
  test.each(CHANGES)('%s is judged rightly', (_change, was, now, request, reply) => {
    const expected = { request, reply }[direction];
    const breaks = [...new SchemaComparer({}, {}, direction).breaks(was, now, 'x')];
    expect(breaks).toEqual(expected ? expect.arrayContaining([expected]) : []);
  });
});

test('references are followed, even in a schema that contains itself', () => {
  const node = { $ref: '#/node' };
  const [was, now] = [text, nullable(text)].map((name) => ({ node: object({ name, children: list(node) }) }));
  expect([...new SchemaComparer(was, now, 'reply').breaks(node, node, 'x')]).toEqual(['x.name: may now be null']);
});
