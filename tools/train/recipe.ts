import type { Model } from '@beatbox/signals';

export interface Row {
  features: ArrayLike<number>;
  /** A place in the model's `classes`. */
  label: number;
  weight?: number;
  /** From `patientOf`. All of a patient's rows fall in one fold. */
  patient: string;
}

/** How one model is made. */
export interface Recipe {
  model: Model;
  /** Rounds of boosting. With more than two classes, each round adds a tree for each class. */
  rounds: number;
  depth: number;
  /** XGBoost's parameters, where they differ from those in fit.py. */
  parameters?: Record<string, number | string>;
  /** Features with which the second of two classes may only grow likelier (1), or only less likely (-1). */
  monotone?: Record<string, 1 | -1>;
  /** `folder` holds one folder for each database. Rows that depend on other models call `holdOut` first. */
  rows(folder: string): AsyncIterable<Row>;
}
