import type { Channel, Contents } from './contents';
import { CHEST_LEADS, labelKind, LIMB_LEADS, limbWeights, printableLabel, STANDARD_LEADS } from './leads';
import { distinctNotices, leadList, type Notice } from './notices';
import { RecordingError, type Recording } from './recording';

const MAX_LEADS = 32;
const MIN_RATE = 50;
const MAX_RATE = 32_000;
const RESTING_SECONDS = 30;
const MAX_STATEMENTS = 50;
const MAX_STATEMENT_LENGTH = 500;

/** Picks the ECG channels of a file, names them, and adds the limb leads that a resting ECG leaves out. */
export function assemble(contents: Contents): Recording {
  const notices = [...(contents.notices ?? [])];
  const picked = ecgChannels(contents, notices);
  const { sampleRate } = contents.channels[picked[0]];
  const sampleCount = Math.min(...picked.map((index) => contents.channels[index].sampleCount));
  if (!(sampleRate >= MIN_RATE && sampleRate <= MAX_RATE)) {
    throw new RecordingError(`The sampling rate must be from ${MIN_RATE} to ${MAX_RATE} Hz.`);
  }
  if (picked.length > MAX_LEADS) throw new RecordingError(`A recording may have at most ${MAX_LEADS} ECG channels.`);
  if (!(sampleCount > 0)) throw new RecordingError('The recording holds no samples.');
  if (!Number.isSafeInteger(sampleCount)) throw new RecordingError('The file states an impossible length.');

  const stored = uniqueNames(picked.map((index) => contents.channels[index]));
  const limbs = LIMB_LEADS.filter((lead) => stored.includes(lead));
  // A two-lead Holter gains nothing from four more mixes of the same two signals.
  const resting = sampleCount / sampleRate <= RESTING_SECONDS || CHEST_LEADS.every((lead) => stored.includes(lead));
  const derivedLeads = resting && limbs.length >= 2 ? LIMB_LEADS.filter((lead) => !stored.includes(lead)) : [];
  const all = [...stored, ...derivedLeads];
  const hasAllLimbs = LIMB_LEADS.every((lead) => all.includes(lead));
  const leads = hasAllLimbs ? [...new Set([...STANDARD_LEADS.filter((lead) => all.includes(lead)), ...all])] : stored;
  const { format, patientId, patient, accessionNumber, deviceSerial, cart, annotations, synthetic = false } = contents;
  const startedAt = unlessUnset(contents.startedAt, notices);

  return {
    ...{ format, leads, derivedLeads, sampleRate, sampleCount, startedAt, patientId, deviceSerial, cart, synthetic },
    ...{ patient, accessionNumber, annotations, notices: distinctNotices(notices) },
    cartStatements: statementLines(contents.cartStatements),
    async read(firstSample, count, spare = []) {
      if (!Number.isInteger(firstSample) || firstSample < 0 || !(count >= 0)) {
        throw new RangeError('A read starts at a whole sample from 0 on, and its count is not negative.');
      }
      const length = Math.max(0, Math.min(Math.floor(count), sampleCount - firstSample));
      const targets = picked.map((channel, i) => ({
        channel,
        into: spare[i]?.length >= length ? spare[i].subarray(0, length).fill(0) : new Float32Array(length),
      }));
      if (length > 0) await contents.fill(targets, firstSample);
      const samples = (lead: string): Float32Array => targets[stored.indexOf(lead)].into;
      return leads.map((lead) =>
        stored.includes(lead)
          ? samples(lead)
          : mix(samples(limbs[0]), samples(limbs[1]), limbWeights(lead, limbs[0], limbs[1])),
      );
    },
  };
}

/** A clock that was never set counts from 1900, 1970 or 1980, and its date would pass for the study's. */
function unlessUnset(startedAt: string | undefined, notices: Notice[]): string | undefined {
  if (!startedAt || !/^19[078]0-01-01/.test(startedAt)) return startedAt;
  const text = `The file gives its start as 1 January ${startedAt.slice(0, 4)}, as a clock does that was never set. It was not used.`;
  notices.push({ code: 'start-unusable', text });
  return undefined;
}

/** Printable lines, within limits that no cart comes near. What passes a limit is cut, and ends in an ellipsis. */
function statementLines(statements: readonly string[] = []): string[] | undefined {
  const lines = statements
    .flatMap((statement) => statement.split(/[\r\n]+/))
    .map((line) => line.replace(/[\s\p{C}]+/gu, ' ').trim())
    .filter(Boolean)
    .map((line) =>
      line.length > MAX_STATEMENT_LENGTH ? `${line.slice(0, MAX_STATEMENT_LENGTH - 1).toWellFormed()}…` : line,
    );
  if (lines.length === 0) return undefined;
  return lines.length > MAX_STATEMENTS ? [...lines.slice(0, MAX_STATEMENTS - 1), '…'] : lines;
}

function mix(first: Float32Array, second: Float32Array, [a, b]: [number, number]): Float32Array {
  const mixed = new Float32Array(first.length);
  for (let i = 0; i < mixed.length; i++) mixed[i] = a * first[i] + b * second[i];
  return mixed;
}

function ecgChannels({ channels, presumeEcg }: Contents, notices: Notice[]): number[] {
  const all = channels.map((channel, index) => ({ ...channel, index, kind: labelKind(channel.label) }));
  const voltages = all.filter(({ scale }) => scale !== undefined);
  const named = voltages.filter(({ kind }) => kind === 'ecg');
  const unnamed = voltages.filter(({ kind }) => kind === 'unnamed');
  const ecg = presumeEcg ? voltages.filter(({ kind }) => kind !== 'other') : named.length > 0 ? named : unnamed;
  if (ecg.length === 0) {
    throw new RecordingError(
      all.some(({ kind }) => kind === 'ecg')
        ? 'The file has no ECG channel that is calibrated in volts, millivolts or microvolts.'
        : 'The file has no ECG channel.',
    );
  }
  const usable = ecg.filter(
    ({ scale, baseline }) => Number.isFinite(scale) && scale !== 0 && Number.isFinite(baseline),
  );
  if (usable.length === 0)
    throw new RecordingError('The header gives an ECG channel a gain or range that is not usable.');
  const filled = usable.filter(({ sampleRate, sampleCount }) => sampleRate > 0 && sampleCount > 0);
  const [commonest] = [
    ...Map.groupBy(filled.length > 0 ? filled : usable, ({ sampleRate }) => sampleRate).values(),
  ].sort((a, b) => b.length - a.length || b[0].sampleRate - a[0].sampleRate);
  const leftOut = (from: typeof all, kept: typeof all, cause: string): void => {
    const names = from
      .filter((one) => !kept.includes(one))
      .map(({ label, index }) => printableLabel(label) || `${index + 1}`);
    if (names.length > 0)
      notices.push({
        code: 'lead-left-out',
        text: `${leadList(names.slice(0, MAX_LEADS))} could not be used: ${cause}.`,
      });
  };
  leftOut(
    all.filter(({ kind }) => kind === 'ecg'),
    voltages,
    'the file gives no unit of voltage',
  );
  leftOut(ecg, usable, 'the file gives no usable gain');
  leftOut(usable, filled, 'the file holds no samples');
  leftOut(filled, commonest, 'the other leads have another sampling rate');
  return commonest.map(({ index }) => index);
}

function uniqueNames(channels: Channel[]): string[] {
  const names: string[] = [];
  for (const [index, { label }] of channels.entries()) {
    const base = printableLabel(label) || `ECG ${index + 1}`;
    let name = base;
    for (let copy = 2; names.includes(name); copy++) name = `${base} (${copy})`;
    names.push(name);
  }
  return names;
}
