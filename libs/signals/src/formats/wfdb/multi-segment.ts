import type { Channel, Contents } from '../../recording/contents';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { readHead } from '../../recording/sources';
import { decodeText } from '../../recording/text';
import { looksLikeHeader, readHeader, recordName, type Header } from './header';
import { inLayoutOrder, signalKeys } from './layout';
import { NULL_SIGNAL, openSegment } from './segment';

const GAP = '~';
const HEAD_BYTES = 16_384;

/** A single-segment record, with its channels' keys in the order of its channels. */
interface Part {
  readonly contents: Contents;
  readonly frames: number;
  readonly keys: string[];
}

/** Joins the segments of a record end to end. A signal has no samples in a segment that lacks it. */
export async function joinSegments(header: Header, files: readonly ByteSource[]): Promise<Contents> {
  const heads = await Promise.all(files.map(async (file) => decodeText(await readHead(file, HEAD_BYTES))));
  const names = heads.map((head) => looksLikeHeader(head) && recordName(head));
  const parts = new Map<string, Part>();
  const placed: (Part & { firstFrame: number })[] = [];
  let frames = 0;
  for (const segment of header.segments) {
    if (segment.name !== GAP && segment.frames > 0) {
      const part = parts.get(segment.name) ?? (await openPart(files[names.indexOf(segment.name)], header, files));
      if (part.frames !== segment.frames) throw misfit('length');
      parts.set(segment.name, part);
      placed.push({ ...part, firstFrame: frames });
    }
    frames += segment.frames;
  }
  if (header.frames !== 0 && header.frames !== frames) throw misfit('length');

  const [first] = header.segments;
  const layout = first.frames === 0 ? await readLayout(files[names.indexOf(first.name)]) : undefined;
  const found = new Map(placed.flatMap(({ keys, contents }) => keys.map((key, i) => [key, contents.channels[i]])));
  const byKey = layout ? inLayoutOrder(found, layout) : found;
  const keys = [...byKey.keys()];
  const perFrame = ({ sampleRate }: Channel): number => Math.round(sampleRate / header.frameRate);
  const channels = [...byKey.values()].map((channel) => ({ ...channel, sampleCount: frames * perFrame(channel) }));
  return {
    format: 'WFDB',
    startedAt: header.startedAt ?? (layout ?? parts.get(first.name)?.contents)?.startedAt,
    synthetic: header.synthetic || placed.some(({ contents }) => contents.synthetic),
    channels,
    notices: [header, ...[...parts.values()].map(({ contents }) => contents)].flatMap(({ notices = [] }, index) =>
      // Only the record's own start counts, so a segment may well give a time with no date.
      notices.filter(({ code }) => index === 0 || code !== 'start-unusable'),
    ),
    presumeEcg: true,
    async fill(targets, firstSample) {
      const scale = perFrame(channels[targets[0].channel]);
      for (const { into } of targets) into.fill(NaN);
      for (const part of placed) {
        const start = part.firstFrame * scale - firstSample;
        const [from, to] = [Math.max(0, start), Math.min(targets[0].into.length, start + part.frames * scale)];
        if (from >= to) continue;
        const own = targets
          .map(({ channel, into }) => ({ channel: part.keys.indexOf(keys[channel]), into: into.subarray(from, to) }))
          .filter(({ channel }) => channel >= 0);
        await part.contents.fill(own, from - start);
      }
    },
    async verify() {
      for (const { contents } of parts.values()) await contents.verify?.();
    },
  };
}

async function openPart(file: ByteSource | undefined, whole: Header, files: readonly ByteSource[]): Promise<Part> {
  if (!file) throw new RecordingError('The header of a segment of the WFDB record is missing. Send every segment.');
  const header = await readHeader(file);
  if (header.segments.length > 0) throw new RecordingError('A segment of a WFDB record cannot have segments itself.');
  if (header.frameRate !== whole.frameRate) throw misfit('sampling rate');
  const contents = await openSegment(header, files);
  const keys = signalKeys(header).filter((_, index) => header.signals[index].format !== NULL_SIGNAL);
  return { contents, keys, frames: header.frames };
}

/** The layout segment holds no samples, so a record is read without one that is missing or malformed. */
async function readLayout(file: ByteSource | undefined): Promise<Header | undefined> {
  try {
    return file && (await readHeader(file));
  } catch (error) {
    if (error instanceof RecordingError) return undefined;
    throw error;
  }
}

function misfit(what: string): RecordingError {
  return new RecordingError(`The WFDB header and its segments disagree on the ${what}.`);
}
