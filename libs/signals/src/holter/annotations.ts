import type { HolterRhythm } from '@beatbox/contracts';

/** The numbers that sketch one beat's shape. */
export const SHAPE_SIZE = 12;

/** Every beat of a recording in time order, in columns: a fortnight has more than a million. */
export interface BeatColumns {
  seconds: Float64Array;
  /** One of `CLASS_CODES`. */
  classes: Uint8Array;
  /** 1 for a paced beat. */
  paced: Uint8Array;
  /** Beats of one shape share a number, over the whole recording. */
  templates: Uint16Array;
  /** From 0, for a clean signal, to 100, for noise as tall as the beats. */
  noise: Uint8Array;
}

/** What the analysis saw in each beat. No figure depends on it: it is kept so that a template can be split. */
export interface BeatTraits {
  /** `SHAPE_SIZE` numbers for each beat, which lie close together for beats that look alike. */
  shapes: Int8Array;
  /** The classifier's belief, from 0 to 255, that the beat is ventricular. */
  ventricularScores: Uint8Array;
  /** Likewise, that it is supraventricular. */
  supraventricularScores: Uint8Array;
}

/** In seconds. It holds the beats after `from`, up to and including `to`. */
export interface RhythmStretch {
  from: number;
  to: number;
  rhythm: Exclude<HolterRhythm, 'sinus'>;
}

/** All that is known of a recording but its samples. Every figure, event, strip and suggestion is derived from this. */
export interface Annotations {
  beats: BeatColumns;
  /**
   * In any order, and free to overlap; the rest is sinus rhythm. Beats within ventricular fibrillation, asystole, a
   * silence or artefact are kept, in case a person overrules the stretch, but are neither counted nor shown.
   */
  stretches: RhythmStretch[];
  traits?: BeatTraits;
}
