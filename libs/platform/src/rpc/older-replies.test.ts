import { describe, expect, it, jest } from '@jest/globals';
import { z } from 'zod';
import { untilComplete } from './older-replies';

const reply = z.object({ name: z.string(), title: z.string(), note: z.string().nullable() });
const lookup = { reply, effect: 'read', service: 'identity' };
const [OLD, NEW] = [{ name: 'Ada' }, { name: 'Ada', title: 'Dr', note: null }];
const answers = (...values) => jest.fn(async () => ({ value: values.length > 1 ? values.shift() : values[0] }));

describe("a reply of the previous release's", () => {
  it('is filled in where the contract says how', async () => {
    expect(await untilComplete(lookup, answers({ name: 'Ada', title: 'Dr' }))).toEqual({ value: NEW });
  });

  it('is otherwise passed over for that of a new replica', async () => {
    expect(await untilComplete(lookup, answers(OLD, OLD, NEW))).toEqual({ value: NEW });
  });

  it('is a 503 while there is none', () =>
    expect(untilComplete(lookup, answers(OLD))).rejects.toMatchObject({ status: 503 }));

  it('never has a change made twice', async () => {
    const ask = answers(OLD, NEW);
    await untilComplete({ ...lookup, effect: 'change' }, ask);
    expect(ask).toHaveBeenCalledTimes(1);
  });
});
