import { describe, expect, it } from '@jest/globals';
import { Model, type StoredTrees } from '.';

const base64 = ({ buffer }: Uint16Array | Float32Array): string => Buffer.from(buffer).toString('base64');

/** Each tree asks whether a ≥ 1, and then whether b ≥ 2. */
function stored(outputs: number, leaves: number[][]): StoredTrees {
  return {
    id: 'test',
    features: ['a', 'b'],
    outputs,
    depth: 2,
    splits: base64(Uint16Array.from(leaves.flatMap(() => [0, 1, 1]))),
    thresholds: base64(Float32Array.from(leaves.flatMap(() => [1, 2, 2]))),
    leaves: base64(Float32Array.from(leaves.flat())),
  };
}

const TWO_TREES = stored(1, [
  [1, 2, 3, 4],
  [10, 20, 30, 40],
]);

describe('a model of boosted trees', () => {
  it.each([
    [0, 0, 11],
    [0, 2, 22],
    [1, 1.9, 33],
    [5, 5, 44],
    [NaN, 5, 22],
  ])('adds up the leaves that a = %d and b = %d lead to', (a, b, sum) => {
    expect(new Model('test', ['a', 'b'], ['no', 'yes'], TWO_TREES).logOdds(Float32Array.of(a, b))).toBe(sum);
  });

  it('shares out the probability among several classes', () => {
    const leaves = [1, 2, 5].map((odds) => [Math.log(odds), 0, 0, 0]);
    const model = new Model('test', ['a', 'b'], ['x', 'y', 'z'], stored(3, leaves));
    expect([...model.probabilities(Float32Array.of(0, 0))]).toEqual([1, 2, 5].map((odds) => expect.closeTo(odds / 8)));
  });

  it('decides by other trees until it is told to go back', () => {
    const model = new Model('test', ['a', 'b'], ['no', 'yes'], TWO_TREES);
    model.use(stored(1, [[7, 0, 0, 0]]));
    expect(model.logOdds(Float32Array.of(0, 0))).toBe(7);
    model.use();
    expect(model.logOdds(Float32Array.of(0, 0))).toBe(11);
  });

  it('refuses trees that were fitted to other features', () => {
    const model = new Model('test', ['b', 'a'], ['no', 'yes'], TWO_TREES);
    expect(() => model.logOdds(Float32Array.of(0, 0))).toThrow(/npm run train/);
  });
});
