import type { Notice } from '../../recording/notices';

/** No living signal rests on one value for this long. */
const PADDED_SECONDS = 2;

/**
 * Makes gaps of the samples that equal Waveform Padding Value. Some carts name a value that the signal itself passes
 * through, usually zero, and then only long runs of it are padding.
 */
export function blankPadding(samples: Float64Array, padding: number, sampleRate: number, notices: Notice[]): void {
  const ordinary =
    padding === 0 || (samples.some((value) => value < padding) && samples.some((value) => value > padding));
  const shortest = ordinary ? PADDED_SECONDS * sampleRate : 1;
  let kept = false;
  for (let from = samples.indexOf(padding), to: number; from >= 0; from = samples.indexOf(padding, to)) {
    for (to = from; samples[to] === padding;) to++;
    if (to - from >= shortest) samples.fill(NaN, from, to);
    else kept = true;
  }
  if (kept) {
    const text = `The DICOM file marks gaps with a value that the signal also takes. Only runs of ${PADDED_SECONDS} seconds or more were read as gaps.`;
    notices.push({ code: 'defect-forgiven', text });
  }
}
