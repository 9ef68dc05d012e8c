import type { Channel, Contents, Target } from '../../recording/contents';
import { millivoltsPer, printableLabel } from '../../recording/leads';
import { leadList, type Notice } from '../../recording/notices';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { isNearly, lengthHeld } from '../length';
import { calibrate } from '../samples';
import type { Header, Signal } from './header';
import { framesPerRead, frameWidth, openSignalFile, type SignalFile } from './signal-file';

export const NULL_SIGNAL = 0;
const DEFAULT_GAIN = 200;
const MAX_CHECKSUM_SAMPLES = 4_000_000;

interface Group {
  readonly file: SignalFile;
  readonly signals: readonly Signal[];
}

/** Opens an ordinary record, which is one segment. */
export async function openSegment(header: Header, others: readonly ByteSource[]): Promise<Contents> {
  const notices = [...header.notices];
  const signals = header.signals.filter(({ format }) => format !== NULL_SIGNAL);
  const groups = await openGroups(signals, header.frames, others, notices);
  const frames = framesOf(header, groups, notices);
  if (signals.some(({ gain, unit }) => gain === 0 && millivoltsPer(unit))) {
    const text = `The WFDB header gives no gain, so the usual ${DEFAULT_GAIN} steps to a millivolt were assumed.`;
    notices.push({ code: 'amplitude-doubtful', text });
  }
  const channels = signals.map((signal): Channel => {
    const { description, perFrame, unit, gain, baseline } = signal;
    const millivolts = millivoltsPer(unit);
    return {
      label: description,
      sampleRate: header.frameRate * perFrame,
      sampleCount: groups.some((group) => group.signals.includes(signal)) ? frames * perFrame : 0,
      scale: millivolts && millivolts / (gain === 0 ? DEFAULT_GAIN : gain),
      baseline,
    };
  });

  /** The targets share a signal file and a skew. */
  async function fillFrom(group: Group, targets: Target[], firstSample: number): Promise<void> {
    const { perFrame, skew } = signals[targets[0].channel];
    const width = frameWidth(group.signals);
    const first = firstSample + skew * perFrame;
    const end = Math.min(first + targets[0].into.length, group.file.frames * perFrame);
    for (let from = first; from < end;) {
      const frame = Math.floor(from / perFrame);
      const to = Math.min(end, (frame + framesPerRead(group.signals)) * perFrame);
      const stored = await group.file.read(frame, Math.ceil(to / perFrame) - frame);
      for (const { channel, into } of targets) {
        const column = columnOf(signals[channel], group);
        const step = perFrame === 1 ? to - from : perFrame;
        for (let at = from; at < to;) {
          const next = Math.min(to, at - (at % perFrame) + step);
          const start = (Math.floor(at / perFrame) - frame) * width + column + (at % perFrame);
          const part = into.subarray(at - first, next - first);
          calibrate(stored, start, perFrame === 1 ? width : 1, part, channels[channel], group.file.invalid);
          at = next;
        }
      }
      from = to;
    }
    for (const { into } of targets) into.fill(NaN, Math.max(0, end - first));
  }

  return {
    format: 'WFDB',
    startedAt: header.startedAt,
    synthetic: header.synthetic,
    channels,
    notices,
    presumeEcg: true,
    async fill(targets, firstSample) {
      for (const group of groups) {
        const own = targets.filter(({ channel }) => group.signals.includes(signals[channel]));
        for (const alike of Map.groupBy(own, ({ channel }) => signals[channel].skew).values()) {
          await fillFrom(group, alike, firstSample);
        }
      }
    },
    async verify() {
      if (header.frames === 0 || frames * frameWidth(signals) > MAX_CHECKSUM_SAMPLES) return;
      for (const group of groups.filter(({ file }) => file.frames >= header.frames))
        await verifyChecksums(group, header.frames);
    },
  };
}

/** Of several signal files, one that is missing or lacks much of itself is left out. */
async function openGroups(
  signals: readonly Signal[],
  frames: number,
  files: readonly ByteSource[],
  notices: Notice[],
): Promise<Group[]> {
  const groups: Group[] = [];
  const faults: RecordingError[] = [];
  for (const [name, shared] of Map.groupBy(signals, ({ fileName }) => fileName)) {
    try {
      const file = await openSignalFile(findFile(name, files), shared);
      if (file.frames < frames && !isNearly(file.frames, frames)) {
        throw new RecordingError(
          `The signal file is truncated: the WFDB header announces ${frames} samples, and it holds ${file.frames}.`,
        );
      }
      groups.push({ file, signals: shared });
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      faults.push(error);
      const names = shared.map(({ description }) => printableLabel(description) || '?');
      notices.push({ code: 'lead-left-out', text: `${leadList(names)} could not be read. ${error.message}` });
    }
  }
  if (groups.length === 0 && faults.length > 0) throw faults[0];
  return groups;
}

/** A header may cover only the start of its signal files, as the format allows. */
function framesOf({ frames, frameRate }: Header, groups: readonly Group[], notices: Notice[]): number {
  const held = Math.min(...groups.map(({ file }) => file.frames));
  if (frames === 0) return held;
  if (held < frames) return lengthHeld(frames, held, 'samples', notices);
  if (held - frames > frameRate && groups.length > 0) {
    const text = `The WFDB header announces ${frames} samples, and its signal file holds ${held}. The rest were not read.`;
    notices.push({ code: 'length-differs', text });
  }
  return frames;
}

function columnOf(signal: Signal, { signals }: Group): number {
  return frameWidth(signals.slice(0, signals.indexOf(signal)));
}

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).normalize();
}

function findFile(path: string, files: readonly ByteSource[]): ByteSource {
  const wanted = baseName(path).toLowerCase();
  const [found, twin] = files.filter(({ name }) => baseName(name).toLowerCase() === wanted);
  if (found && !twin) return found;
  // A file is often named after its patient, so only the extension is quoted.
  const extension = /\.\w{1,4}$/.exec(wanted)?.[0] ?? 'no extension';
  throw new RecordingError(
    found
      ? `Two files have the name of the signal file (${extension}) that the WFDB header asks for.`
      : `A signal file (${extension}) that the WFDB header names is missing. Send it with the header, under that name.`,
  );
}

/** Writers disagree on a checksum's sign, and those that don't compute one write zero. */
async function verifyChecksums(group: Group, frames: number): Promise<void> {
  const stored = await group.file.read(0, frames);
  const width = frameWidth(group.signals);
  for (const signal of group.signals.filter(({ checksum }) => checksum !== 0)) {
    let sum = 0;
    for (let at = columnOf(signal, group); at < stored.length; at += width) {
      for (let i = 0; i < signal.perFrame; i++) sum = (sum + stored[at + i]) | 0;
    }
    if (((sum - signal.checksum) & 0xffff) !== 0) {
      throw new RecordingError(
        'The samples do not match the checksum in the WFDB header: the signal file is damaged or from another record.',
      );
    }
  }
}
