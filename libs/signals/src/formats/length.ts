import type { Notice } from '../recording/notices';
import { RecordingError } from '../recording/recording';

/** A recorder that is not stopped cleanly misses by a little. More than this share is a failed copy or a wrong header. */
const TOLERATED_SHARE = 0.1;

export function isNearly(held: number, announced: number): boolean {
  return Math.abs(held - announced) <= TOLERATED_SHARE * announced;
}

/** Passes on what a file holds of `units`, with a notice if its header announces a little more or less. */
export function lengthHeld(announced: number, held: number, units: string, notices: Notice[]): number {
  if (announced === held) return held;
  const counts = `it announces ${announced} ${units}, and the file holds ${held}`;
  if (!isNearly(held, announced)) {
    throw new RecordingError(
      `${announced > held ? 'The file is truncated' : 'The header misstates the length'}: ${counts}.`,
    );
  }
  const cause = announced > held ? 'The end of the recording is missing' : 'The header understates the length';
  notices.push({ code: 'length-differs', text: `${cause}: ${counts}. All that it holds was read.` });
  return held;
}
