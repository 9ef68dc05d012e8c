import type { EcgMeasurements } from '@beatbox/contracts';
import type { Notice } from './notices';

/** A file that can be read at any offset, wherever it is stored. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Returns fewer bytes than asked for only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** What a file says of its patient. Placeholders, such as "Anonymous", count as absent. */
export interface StatedPatient {
  readonly familyName?: string;
  readonly givenName?: string;
  /** In place of those two, where the file does not say which word is which. */
  readonly fullName?: string;
  readonly sex?: 'female' | 'male' | 'other';
  /** `YYYY-MM-DD`. */
  readonly birthDate?: string;
}

/** Whom, when and for which order a file says that it was recorded. */
export interface Identity {
  /** The recorder's clock at the first sample, `YYYY-MM-DDTHH:mm:ss`, with an offset only where the file has one. */
  readonly startedAt?: string;
  readonly patientId?: string;
  readonly patient?: StatedPatient;
  /** Or the order's number, in a format that has only that. */
  readonly accessionNumber?: string;
  readonly deviceSerial?: string;
}

/** A note that the recorder made, such as the press of a patient's button. */
export interface Annotation {
  /** From the first sample. */
  readonly seconds: number;
  readonly text: string;
}

/** The ECG channels of a recording at one sampling rate, read a window at a time. */
export interface Recording extends Identity {
  readonly format: string;
  /** Standard leads are named I, II, III, aVR, aVL, aVF and V1 to V6; others keep the file's name. */
  readonly leads: readonly string[];
  readonly derivedLeads: readonly string[];
  readonly sampleRate: number;
  /** For each lead, gaps included. */
  readonly sampleCount: number;
  readonly cart?: EcgMeasurements;
  /** The interpretation that the cart wrote in the file, one statement to a line, in its own words and order. */
  readonly cartStatements?: readonly string[];
  /** The file says that it was generated, and comes from no patient. */
  readonly synthetic: boolean;
  /** What its reader forgave or doubts. `inspectUpload` adds what only the samples show. */
  readonly notices?: readonly Notice[];
  /** In order of time. It reads the whole file. */
  annotations?(): Promise<Annotation[]>;
  /** Millivolts, one array for each lead, cut at the end of the recording. NaN marks a gap or an invalid sample. */
  read(
    firstSample: number,
    count: number,
    /** Arrays that may be overwritten and returned in place of new ones, one for each lead. */
    spare?: readonly Float32Array[],
  ): Promise<Float32Array[]>;
}

/** The input can't be used. The message names the cause for the person who sent it, and holds no patient data. */
export class RecordingError extends Error {}
