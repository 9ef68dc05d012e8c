import { Trees, type StoredTrees } from './trees';

const models = new Map<string, Model>();

/** The models of every module that has been loaded. */
export const allModels = (): Model[] => [...models.values()];

/** A learned decision. `npm run train` writes its trees to `learning/models/<name>.generated.ts`. */
export class Model {
  private stored: StoredTrees | undefined;
  private decoded: Trees | undefined;

  constructor(
    readonly name: string,
    /** The names of a row's values, in order. */
    readonly features: readonly string[],
    readonly classes: readonly string[],
    /** Undefined until the model is first trained. */
    public committed: StoredTrees | undefined,
  ) {
    this.stored = committed;
    models.set(name, this);
  }

  /** Decides by other trees from now on, or by the committed ones again. Cross-validation needs this. */
  use(stored = this.committed): void {
    if (stored !== this.stored) [this.stored, this.decoded] = [stored, undefined];
  }

  /** For a model of two classes, the log odds of the second. */
  logOdds(row: Float32Array): number {
    const { trees } = this;
    return trees.sum(row, 0, trees.count, 1);
  }

  /** For a model of two classes, the probability of the second. */
  probability(row: Float32Array): number {
    return 1 / (1 + Math.exp(-this.logOdds(row)));
  }

  /** The probability of each class. */
  probabilities(row: Float32Array, result = new Float32Array(this.classes.length)): Float32Array {
    const { trees } = this;
    const { count, outputs } = trees;
    if (outputs === 1) result[0] = 1 - (result[1] = this.probability(row));
    else {
      let total = 0;
      for (let i = 0; i < outputs; i++) total += result[i] = Math.exp(trees.sum(row, i, count, outputs));
      for (let i = 0; i < outputs; i++) result[i] /= total;
    }
    return result;
  }

  private get trees(): Trees {
    if (this.decoded) return this.decoded;
    if (this.stored?.features.join() !== this.features.join()) {
      throw new Error(`The model ${this.name} was not trained on these features. Run npm run train.`);
    }
    return (this.decoded = new Trees(this.stored));
  }
}
