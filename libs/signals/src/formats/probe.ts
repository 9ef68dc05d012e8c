import { leadList, type Notice } from '../recording/notices';
import { RecordingError, type Recording } from '../recording/recording';

const FIRST_LOOK = { windows: 5, seconds: 2 };
/** A lead that is off for hours is no reason to call it dead. */
const SECOND_LOOK = { windows: 32, seconds: 10 };
/** From trough to peak, in millivolts. A recorder may swing further while it settles, so the median window counts. */
const LARGEST_ECG = 25;
const SMALLEST_ECG = 0.05;

/** Looks at windows from the start to the end for dead leads, and for a size that no heart gives. */
export async function probe(recording: Recording): Promise<Notice[]> {
  let spans = await spansOf(recording, FIRST_LOOK);
  const isFaint = (): boolean => spans.every((lead) => lead.every((span) => span < SMALLEST_ECG));
  if (isFaint() || spans.some((lead) => lead.length === 0)) {
    const more = await spansOf(recording, SECOND_LOOK);
    spans = spans.map((lead, index) => [...lead, ...more[index]]);
  }
  if (spans.every((lead) => lead.length === 0)) {
    throw new RecordingError('The recording is flat: no ECG channel has a signal.');
  }
  const { leads, derivedLeads } = recording;
  const medians = spans.map((lead) => lead.toSorted((a, b) => a - b)[lead.length >> 1] ?? 0);
  const dead = leads.filter((lead, index) => spans[index].length === 0 && !derivedLeads.includes(lead));
  const huge = leads.filter((_, index) => medians[index] > LARGEST_ECG);
  const notices: Notice[] = [];
  if (dead.length > 0) {
    notices.push({ code: 'lead-without-signal', text: `${leadList(dead)} had no signal wherever it was sampled.` });
  }
  if (huge.length > 0 || isFaint()) {
    const where = huge.length > 0 ? `${leadList(huge)}: the` : 'The';
    const text =
      `${where} amplitude is about ${voltage(Math.max(...medians))}, where an ECG has about 1 mV. ` +
      "The file's unit or gain may be wrong, so do not rely on voltages.";
    notices.push({ code: 'amplitude-doubtful', text });
  }
  return notices;
}

/** For each lead, its height in every window in which it varies. */
async function spansOf(recording: Recording, { windows, seconds }: typeof FIRST_LOOK): Promise<number[][]> {
  const length = Math.ceil(seconds * recording.sampleRate);
  const step = Math.max(length, Math.floor((recording.sampleCount - length) / (windows - 1)));
  const spans = recording.leads.map((): number[] => []);
  for (let first = 0; first < recording.sampleCount; first += step) {
    for (const [lead, samples] of (await recording.read(first, length)).entries()) {
      let [low, high] = [Infinity, -Infinity];
      for (const value of samples) {
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high > low) spans[lead].push(high - low);
    }
  }
  return spans;
}

function voltage(millivolts: number): string {
  const [size, unit] = millivolts >= 1000 ? [1e-3, 'V'] : millivolts >= 1 ? [1, 'mV'] : [1e3, 'µV'];
  return `${(millivolts * size).toLocaleString('en-AU', { maximumSignificantDigits: 2 })} ${unit}`;
}
