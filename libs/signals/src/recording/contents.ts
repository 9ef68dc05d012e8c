import type { ByteSource, Identity, Recording } from './recording';

export interface Channel {
  readonly label: string;
  readonly sampleRate: number;
  readonly sampleCount: number;
  /** Millivolts are `(stored − baseline) × scale`. Undefined when the channel is not a voltage. */
  readonly scale: number | undefined;
  readonly baseline: number;
}

/** A channel to read, and the array to fill. The targets of one read share a rate and a length. */
export interface Target {
  readonly channel: number;
  readonly into: Float32Array;
}

/** What a format's reader finds in a file, before the ECG channels are picked out. */
export interface Contents
  extends Identity, Pick<Recording, 'format' | 'cart' | 'cartStatements' | 'notices' | 'annotations'> {
  readonly synthetic?: boolean;
  readonly channels: readonly Channel[];
  /** Whether a voltage with an unfamiliar label is taken for ECG, as it is in a format made for ECG. */
  readonly presumeEcg: boolean;
  /** Fills each target with millivolts from `firstSample` on. The window lies within the recording. */
  fill(targets: readonly Target[], firstSample: number): Promise<void>;
  /** Checks that are worth their time once, on upload. */
  verify?(): Promise<void>;
}

export interface Format {
  /** `head` is the first few kilobytes of the file. */
  recognises?(head: Buffer): boolean;
  /**
   * A sign that counts only where no file is recognised: that of a file which lacks its format's mark, or of a maker's
   * own format, which is often exported beside a standard one.
   */
  resembles?(head: Buffer): boolean;
  open(file: ByteSource, others: readonly ByteSource[]): Promise<Contents>;
}
