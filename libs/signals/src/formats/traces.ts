import type { Channel, Contents } from '../recording/contents';
import { leadName, printableLabel, STANDARD_LEADS } from '../recording/leads';
import { leadList, type Notice } from '../recording/notices';
import { RecordingError } from '../recording/recording';
import { isNearly, lengthHeld } from './length';
import { calibrate, NO_INVALID, type Stored } from './samples';

/** The formats of resting ECG carts are small, and are read whole. */
export const MAX_CART_MEGABYTES = 16;
const MAX_TRACES = 256;
/** After a longer pause, more of the same lead is another ECG. */
const MAX_PAUSE_SECONDS = 10;

/** One lead's samples. A cart that records a few leads at a time starts each group later than the last. */
export interface Trace extends Omit<Channel, 'sampleCount'> {
  readonly stored: Stored;
  readonly startSeconds: number;
  readonly invalid?: number;
}

/** Lays traces on one time line. A standard lead that comes more than once makes one channel. */
export function fromTraces(all: readonly Trace[]): Pick<Contents, 'channels' | 'fill'> {
  checkCount(all);
  if (!all.every(({ startSeconds }) => Number.isFinite(startSeconds))) {
    throw new RecordingError('The file gives a lead a start time that is not usable.');
  }
  const byLead = Map.groupBy(all, (trace) => STANDARD_LEADS.find((lead) => lead === leadName(trace.label)) ?? trace);
  const leads = [...byLead.values()].map(piecesOf);
  const traces = leads.flat();
  const earliest = Math.min(...traces.map(({ startSeconds }) => startSeconds));
  const startOf = ({ startSeconds, sampleRate }: Trace): number => Math.round((startSeconds - earliest) * sampleRate);
  const channels = leads.map(([{ label, sampleRate, scale, baseline }]): Channel => {
    const ends = traces.map((other) => (other.sampleRate === sampleRate ? startOf(other) + other.stored.length : 0));
    return { label, sampleRate, scale, baseline, sampleCount: Math.max(...ends) };
  });
  return {
    channels,
    async fill(targets, firstSample) {
      for (const { channel, into } of targets) {
        into.fill(NaN);
        for (const piece of leads[channel]) {
          const { stored, scale, baseline, invalid = NO_INVALID } = piece;
          const lead = startOf(piece) - firstSample;
          const part = into.subarray(Math.max(0, lead), Math.max(0, lead + stored.length));
          calibrate(stored, Math.max(0, -lead), 1, part, { ...channels[channel], scale, baseline }, invalid);
        }
      }
    },
  };
}

function checkCount({ length }: readonly Trace[]): void {
  if (length > MAX_TRACES) throw new RecordingError(`A resting ECG may have at most ${MAX_TRACES} channels.`);
}

/**
 * Checks leads that were recorded together against the number of samples and of leads that the file announces, where
 * it does. A short lead ends in a gap. One that is much longer than announced is not to be trusted, and is emptied.
 */
export function ofLength<T extends Trace>(
  traces: readonly T[],
  announced: number,
  notices: Notice[],
  leadCount = NaN,
): T[] {
  checkCount(traces);
  const lengths = traces.map(({ stored }) => stored.length);
  const longest = Math.max(0, ...lengths);
  const length = lengths.includes(announced)
    ? announced
    : announced > 0
      ? lengthHeld(announced, longest, 'samples', notices)
      : longest;
  const report = (faulty: (trace: T) => boolean, fault: string): void => {
    const names = traces.filter(faulty).map(({ label }) => printableLabel(label) || '?');
    if (names.length > 0) notices.push({ code: 'samples-missing', text: `${leadList(names)}: ${fault}.` });
  };
  report(
    ({ stored }) => stored.length > 0 && stored.length !== length,
    "the number of samples is not the other leads'",
  );
  report(
    ({ stored }) => stored instanceof Float64Array && stored.includes(NaN),
    'some samples are not numbers, and were read as gaps',
  );
  if (leadCount > traces.length) notices.push(fewerLeads(leadCount, traces.length));
  return traces.map((trace) => {
    const trusted = trace.stored.length <= length || isNearly(trace.stored.length, length);
    return { ...trace, stored: trace.stored.subarray(0, trusted ? length : 0) };
  });
}

export function fewerLeads(announced: number, held: number): Notice {
  return { code: 'lead-left-out', text: `The file announces ${announced} leads, and holds ${held}.` };
}

/** The longest trace of a lead, then those that carry it on. One that overlaps is a copy, as beside a rhythm strip. */
function piecesOf(same: readonly Trace[]): Trace[] {
  const longest = same.reduce((a, b) => (b.stored.length > a.stored.length ? b : a));
  const { sampleRate } = longest;
  const startOf = ({ startSeconds }: Trace): number => Math.round((startSeconds - longest.startSeconds) * sampleRate);
  const others = same
    .filter((one) => one !== longest && one.sampleRate === sampleRate && one.stored.length > 0)
    .filter(({ scale, baseline }) => scale && Number.isFinite(scale) && Number.isFinite(baseline))
    .sort((a, b) => Math.abs(startOf(a)) - Math.abs(startOf(b)) || b.stored.length - a.stored.length);
  const pieces = [longest];
  let [first, end] = [0, longest.stored.length];
  for (const other of others) {
    const [from, to] = [startOf(other), startOf(other) + other.stored.length];
    const pause = Math.max(from - end, first - to);
    if (!(pause >= 0 && pause <= MAX_PAUSE_SECONDS * sampleRate)) continue;
    pieces.push(other);
    [first, end] = [Math.min(first, from), Math.max(end, to)];
  }
  return pieces;
}

const CODED_LEADS = new Map([
  ...'I II V1 V2 V3 V4 V5 V6 V7 V2R V3R V4R V5R V6R V7R X Y Z CC5 CM5'
    .split(' ')
    .map((name, i) => [1 + i, name] as const),
  ...'III aVR aVL aVF -aVR V8 V9 V8R V9R'.split(' ').map((name, i) => [61 + i, name] as const),
]);

/** SCP-ECG numbers the leads, and DICOM's codes carry the same numbers. */
export function codedLead(code: number): string | undefined {
  return CODED_LEADS.get(code);
}
