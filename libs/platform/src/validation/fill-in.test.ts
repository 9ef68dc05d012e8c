import { describe, expect, it } from '@jest/globals';
import { z } from 'zod';
import { fillIn, parseFilledIn } from './fill-in';

const Today = z.strictObject({
  name: z.string().max(3),
  phone: z.string().nullable(),
  visits: z.int().default(0),
  notices: z.array(z.object({ code: z.string(), text: z.string().nullable() })),
  nickname: z.string().optional(),
});

describe('JSON from an earlier release', () => {
  it('gains null, the default or an empty list for each field that it lacks', () => {
    expect(fillIn(Today, { name: 'Ann' })).toStrictEqual({ name: 'Ann', phone: null, visits: 0, notices: [] });
  });

  it('is filled in at any depth, by the option of a union that it is', () => {
    const Tagged = z.discriminatedUnion('type', [
      z.object({ type: z.literal('a'), first: z.int().nullable() }),
      z.object({ type: z.literal('b'), people: z.record(z.string(), Today.nullable()) }),
    ]);
    const Answer = z.union([z.object({ failure: z.string() }), z.object({ found: Tagged.optional(), n: z.int() })]);
    const people = { x: { name: 'Ann', notices: [{ code: 'c' }] }, y: null };
    expect(fillIn(Answer, { n: 1, found: { type: 'b', people } }).found).toStrictEqual({
      type: 'b',
      people: { x: { name: 'Ann', phone: null, visits: 0, notices: [{ code: 'c', text: null }] }, y: null },
    });
  });

  it("loses nothing that today's schema would refuse, and is not changed in place", () => {
    const stored = { name: 'Annabel', retired: true };
    expect(fillIn(Today, stored)).toMatchObject(stored);
    expect(stored).toStrictEqual({ name: 'Annabel', retired: true });
  });

  it('has no null in a field that is only optional', () => {
    const stored = fillIn(Today.extend({ title: z.string().nullish() }), { name: 'Ann', nickname: null, title: null });
    expect(stored).toStrictEqual({ name: 'Ann', phone: null, visits: 0, notices: [], title: null });
  });

  it('parses once it is filled in, unless it lacks a field that has no empty value', () => {
    expect(parseFilledIn(Today, { name: 'Ann' }).phone).toBeNull();
    expect(() => parseFilledIn(Today, { phone: null })).toThrow('name');
  });
});
