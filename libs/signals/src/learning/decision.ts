import { Model } from './model';
import type { StoredTrees } from './trees';

/** Each feature of a decision by its name: how it is read, for the item at a place, from what is known of all items. */
export type Features<Known> = Record<string, (known: Known, index: number) => number>;

/** Answers a decision on the item at a sample. Training passes a judge of its own, which keeps the rows. */
export type Judge = (model: Model, row: Float32Array, sample: number) => number;

export const byModel: Judge = (model, row) => model.probability(row);

/** A model of yes or no, together with the features that it decides by. */
export class Decision<Known> extends Model {
  private readonly readers: Features<Known>[string][];
  private readonly row: Float32Array;

  constructor(name: string, features: Features<Known>, committed: StoredTrees | undefined) {
    super(name, Object.keys(features), ['no', 'yes'], committed);
    this.readers = Object.values(features);
    this.row = new Float32Array(this.readers.length);
  }

  /** The row is overwritten by the next call. */
  describe(known: Known, index: number): Float32Array {
    const { readers, row } = this;
    for (let i = 0; i < readers.length; i++) row[i] = readers[i](known, index);
    return row;
  }
}
