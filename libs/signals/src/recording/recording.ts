import type { EcgMeasurements } from '@beatbox/contracts';

/** A file that can be read at any offset, wherever it is stored. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Returns fewer bytes than asked for only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** The ECG channels of a recording at one sampling rate, read a window at a time. */
export interface Recording {
  readonly format: string;
  /** Standard leads are named I, II, III, aVR, aVL, aVF and V1 to V6; others keep the file's name. */
  readonly leads: readonly string[];
  readonly derivedLeads: readonly string[];
  readonly sampleRate: number;
  /** For each lead, gaps included. */
  readonly sampleCount: number;
  /** The recorder's clock at the first sample, `YYYY-MM-DDTHH:mm:ss`, with an offset only where the file has one. */
  readonly startedAt?: string;
  readonly patientId?: string;
  readonly deviceSerial?: string;
  readonly cart?: EcgMeasurements;
  /** The interpretation that the cart wrote in the file, one statement to a line, in its own words and order. */
  readonly cartStatements?: readonly string[];
  /** The file says that it was generated, and comes from no patient. */
  readonly synthetic: boolean;
  /** Millivolts, one array for each lead, cut at the end of the recording. NaN marks a gap or an invalid sample. */
  read(firstSample: number, count: number): Promise<Float32Array[]>;
}

/** The input can't be used. The message names the cause for the person who sent it, and holds no patient data. */
export class RecordingError extends Error {}
