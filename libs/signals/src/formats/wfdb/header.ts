import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { readWhole } from '../../recording/sources';
import { decodeText, marksSynthetic } from '../../recording/text';
import { startFrom, writtenDay, writtenTime } from '../times';

export interface Signal {
  readonly fileName: string;
  readonly format: number;
  readonly perFrame: number;
  readonly skew: number;
  readonly byteOffset: number;
  /** Zero for a signal that is not calibrated, and NaN where the header garbles it. */
  readonly gain: number;
  readonly baseline: number;
  readonly unit: string;
  readonly initialValue: number;
  readonly checksum: number;
  readonly description: string;
}

interface Segment {
  readonly name: string;
  readonly frames: number;
}

export interface Header {
  readonly frameRate: number;
  /** Zero where the header leaves the length to the signal files. */
  readonly frames: number;
  readonly startedAt: string | undefined;
  readonly synthetic: boolean;
  readonly notices: readonly Notice[];
  /** A header lists either signals or segments. */
  readonly signals: readonly Signal[];
  readonly segments: readonly Segment[];
}

const MAX_SIGNALS = 256;
const MAX_SEGMENTS = 500;
const FRAMES = /^\d{1,15}$/;
const MAX_PER_FRAME = 1024;
const DEFAULT_RATE = 250;

/** Some writers leave the record's folder in its name. */
const RECORD_LINE = /^(?![\d/]+\/\d+\/\d+\s)[^\s,;<]+[ \t]+\d+([ \t]+[-\d.]|$)/;
/** A file's name and a number. The name is no number itself, as it would be in a table of values. */
const SECOND_LINE = /^(?![-\d.]+\s.*\s)\S+[ \t]+\d/;

function lines(text: string): string[] {
  return text.split(/[\r\n]+/).map((line) => line.trim());
}

function statements(text: string): string[] {
  return lines(text).filter((line) => line !== '' && line !== '\x1a' && !line.startsWith('#'));
}

export function looksLikeHeader(text: string): boolean {
  const [first = '', second = ''] = statements(text);
  return RECORD_LINE.test(first) && SECOND_LINE.test(second) && !(first + second).includes('\0');
}

/** A header that annotations alone go with. */
export function hasNoSignals(text: string): boolean {
  const [first = '', second] = statements(text);
  return second === undefined && RECORD_LINE.test(first) && !first.includes('\0');
}

const firstWord = (line: string): string => line.split(/\s/, 1)[0];

/** A multi-segment record's name ends in a slash and its number of segments. */
export function recordName(text: string): string {
  return firstWord(statements(text)[0]);
}

/** The names of a header's signal files, or of the records that are its segments. */
export function partNames(text: string): string[] {
  return statements(text).slice(1).map(firstWord);
}

export async function readHeader(file: ByteSource): Promise<Header> {
  const text = decodeText(await readWhole(file, 'A WFDB header', 1));
  const [recordLine = '', ...rest] = statements(text);
  const [name, count, rate, frames = '0', ...start] = recordLine.split(/\s+/);
  const segments = /^[^/]+\/(\d+)$/.exec(name)?.[1];
  if (Number(count) === 0) throw new RecordingError('The WFDB record has no signals: its header announces none.');
  const notices: Notice[] = [];
  if (!FRAMES.test(frames)) throw new RecordingError('The WFDB header has no valid number of samples.');
  return {
    frameRate: rate === undefined ? DEFAULT_RATE : Number(rate.split('/')[0]),
    frames: Number(frames),
    startedAt: startFrom(startOf(start), start, notices),
    notices,
    synthetic: lines(text).some(marksSynthetic),
    signals: segments ? [] : signalLines(rest, Number(count)).map(parseSignal),
    segments: segments ? announced(rest, Number(segments), MAX_SEGMENTS, 'segments').map(parseSegment) : [],
  };
}

function announced(lines: string[], count: number, most: number, what: string): string[] {
  if (!(count >= 1 && count <= most)) throw new RecordingError(`A WFDB record must have from 1 to ${most} ${what}.`);
  if (lines.length < count) throw miscounted(count, lines.length, what);
  return lines.slice(0, count);
}

function miscounted(count: number, described: number, what: string): RecordingError {
  return new RecordingError(`The WFDB header announces ${count} ${what} and describes ${described}.`);
}

/** Lines past the count are ignored, unless the next is in the same file, whose samples would then be misplaced. */
function signalLines(lines: string[], count: number): string[] {
  const wanted = announced(lines, count, MAX_SIGNALS, 'signals');
  if (firstWord(lines[count] ?? '') === firstWord(lines[count - 1])) throw miscounted(count, lines.length, 'signals');
  return wanted;
}

function parseSegment(line: string, index: number): Segment {
  const [name, frames = ''] = line.split(/\s+/);
  if (!FRAMES.test(frames)) throw new RecordingError(`Segment ${index + 1} of the WFDB header is malformed.`);
  return { name, frames: Number(frames) };
}

/** The time comes first, and may lack its hours. The PhysioNet Challenge's headers put the date first. */
function startOf(words: readonly string[]): string | undefined {
  const parts = words.flatMap((word) => word.split(/(?<=\d)T(?=\d)/));
  const time = parts.find((word) => word.includes(':')) ?? '';
  const date = parts.filter((word) => word !== time).join(' ');
  return writtenTime(writtenDay(date, 'dmy'), time.split(':').length === 2 ? `0:${time}` : time);
}

function parseSignal(line: string, index: number): Signal {
  const [fileName, storage = '', calibration = '0', ...rest] = line.split(/\s+/);
  const layout = /^(\d{1,3})(?:x(\d{1,4}))?(?::(\d{1,6}))?(?:\+(\d{1,12}))?$/.exec(storage);
  const scaling = /^([-+\d.e]+)(?:\(([-+]?\d+(?:\.\d*)?)\))?(?:\/(.*))?$/i.exec(calibration) ?? [];
  // A writer may leave out the later numbers and still give a description, or write "nan" for one that it lacks.
  const described = rest.findIndex((word, at) => at === 5 || !(Number.isFinite(Number(word)) || /^nan$/i.test(word)));
  const integers = rest.slice(0, described < 0 ? 5 : described).map((word) => Number(word) || 0);
  const perFrame = Number(layout?.[2] ?? 1) || 1;
  if (!layout || perFrame > MAX_PER_FRAME) {
    throw new RecordingError(`Signal ${index + 1} of the WFDB header is malformed.`);
  }
  const [, zero = 0, initialValue = zero, checksum = 0] = integers;
  return {
    fileName,
    format: Number(layout[1]),
    perFrame,
    skew: Number(layout[3] ?? 0),
    byteOffset: Number(layout[4] ?? 0),
    gain: Number(scaling[1]),
    baseline: Number(scaling[2] ?? zero),
    unit: scaling[3] || 'mV',
    initialValue,
    checksum,
    description: rest.slice(integers.length).join(' '),
  };
}
