/** The limits that are learned. `npm run bench:ecg` fits them to the labelled ECGs, and says if they differ from these. */
export const LIMITS = {
  spike: 6,
  flutterUndulation: 0.65,
  fibrillationIrregularity: 0.04,
  fibrillationLikeness: 0.55,
  sinusLikeness: 0.6,
  /** At 60 beats a minute, and the milliseconds less for each beat a minute more. */
  longPrMs: 216,
  prPerBeat: 0.4,
  rightBundleV1: 0.25,
  rightBundleMs: 100,
  leftBundleMs: 130,
  leftAxis: -33,
  rightAxis: 90,
  reversedAgreement: -0.5,
};
export type Limits = typeof LIMITS;
