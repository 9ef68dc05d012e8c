/** Boosted trees as `npm run train` stores them. Every tree is padded to the same depth, and laid out level by level. */
export interface StoredTrees {
  /** A digest of the rest, which names this fit. */
  id: string;
  features: readonly string[];
  /** 1 for the log odds of the second of two classes. Otherwise the trees take turns among this many classes. */
  outputs: number;
  depth: number;
  /** Base64 of little-endian arrays: a uint16 feature and a float32 threshold for each split, a float32 for each leaf. */
  splits: string;
  thresholds: string;
  leaves: string;
}

const decode = (base64: string): ArrayBuffer => Uint8Array.from(Buffer.from(base64, 'base64')).buffer;

export class Trees {
  readonly count: number;
  readonly outputs: number;
  private readonly depth: number;
  private readonly splits: Uint16Array;
  private readonly thresholds: Float32Array;
  private readonly leaves: Float32Array;

  constructor(stored: StoredTrees) {
    this.outputs = stored.outputs;
    this.depth = stored.depth;
    this.splits = new Uint16Array(decode(stored.splits));
    this.thresholds = new Float32Array(decode(stored.thresholds));
    this.leaves = new Float32Array(decode(stored.leaves));
    this.count = this.leaves.length >> stored.depth;
  }

  /** Adds up every `step`th tree from `from` up to `to`. NaN counts as lower than any number, as it did in training. */
  sum(row: Float32Array, from: number, to: number, step: number): number {
    const { depth, splits, thresholds, leaves } = this;
    const inner = (1 << depth) - 1;
    let sum = 0;
    for (let tree = from; tree < to; tree += step) {
      const root = tree * inner;
      let node = 0;
      for (let level = 0; level < depth; level++) {
        node = 2 * node + 1 + +(row[splits[root + node]] >= thresholds[root + node]);
      }
      sum += leaves[root + tree + node - inner];
    }
    return sum;
  }
}
