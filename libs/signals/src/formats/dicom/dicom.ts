import type { EcgMeasurements } from '@beatbox/contracts';
import type { DataSet } from 'dicom-parser';
import type { Contents, Format } from '../../recording/contents';
import { millivoltsPer } from '../../recording/leads';
import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { readWhole } from '../../recording/sources';
import { cartValues } from '../cart-values';
import { decimal } from '../fields';
import { isNearly, lengthHeld } from '../length';
import { int16s, int32s, type Stored } from '../samples';
import { codedLead, fromTraces, MAX_CART_MEGABYTES } from '../traces';
import { BIG_ENDIAN } from './bounds';
import {
  bytesAt,
  coded,
  identityOf,
  isMarked,
  items,
  lacksPreamble,
  storageClass,
  textAt,
  withDataSet,
} from './data-set';
import { isEncapsulatedPdf } from './encapsulated-pdf';
import { blankPadding } from './padding';
import { isTestData, withoutUnusable, type StatedTrace } from './status';
import { TAG } from './tags';

const MAX_CHANNELS = 64;
const MAX_STATUSES = 16;

export const dicom: Format = {
  recognises: (head) => isMarked(head) && !isEncapsulatedPdf(head),
  resembles: (head) => lacksPreamble(head) && !isEncapsulatedPdf(head),
  async open(file: ByteSource) {
    const notices: Notice[] = [];
    const bytes = await readWhole(file, 'A DICOM file', MAX_CART_MEGABYTES);
    return withDataSet(bytes, TAG.groups, notices, (root) =>
      contentsOf(root, storageClass(bytes.subarray(0, 4096)), notices),
    );
  },
};

function contentsOf(root: DataSet, storedAs: string, notices: Notice[]): Contents {
  const all = items(root, TAG.groups);
  if (all.length === 0) throw new RecordingError('The DICOM file has no waveform. It may be an image or a report.');
  const rhythms = all.filter((group) => !/median|average|representative/i.test(group.string(TAG.groupLabel) ?? ''));
  const originals = rhythms.filter((group) => group.string(TAG.originality) === 'ORIGINAL');
  const bigEndian = root.string(TAG.transferSyntax) === BIG_ENDIAN;
  const traces = (originals.length > 0 ? originals : rhythms).flatMap((group) => tracesOf(group, bigEndian, notices));
  return {
    format: 'DICOM',
    ...identityOf(root, notices),
    cart: cartOf(root, notices),
    cartStatements: items(root, TAG.annotations)
      .filter((one) => !isLocal(one))
      .map((one) => textAt(root, TAG.text, one)),
    presumeEcg: root.string(TAG.modality) === 'ECG' || storedAs.startsWith('9.1.'),
    notices,
    synthetic: isTestData(traces),
    ...fromTraces(withoutUnusable(traces)),
  };
}

function samplesAt(group: DataSet, tag: string, bigEndian: boolean): Stored | undefined {
  const bytes = bytesAt(group, tag);
  if (!bytes) return undefined;
  const interpretation = group.string(TAG.interpretation);
  if (interpretation === 'SB') return new Int16Array(new Int8Array(bytes));
  if (interpretation === 'SS') return int16s(bigEndian ? Buffer.from(bytes).swap16() : bytes);
  if (interpretation === 'SL' && !bigEndian) return int32s(bytes);
  throw new RecordingError('The samples of a DICOM ECG must be signed integers of 8, 16 or 32 bits.');
}

function tracesOf(group: DataSet, bigEndian: boolean, notices: Notice[]): StatedTrace[] {
  const channels = items(group, TAG.channels);
  const announced = group.uint32(TAG.sampleCount) ?? 0;
  const interleaved = samplesAt(group, TAG.samples, bigEndian);
  if (channels.length > MAX_CHANNELS) {
    throw new RecordingError(`A DICOM waveform may have at most ${MAX_CHANNELS} channels.`);
  }
  // An odd number of 8-bit samples is padded.
  const padded = interleaved?.length === channels.length * announced + 1;
  const held = padded ? announced : (interleaved?.length ?? 0) / channels.length;
  if (
    !interleaved ||
    channels.length !== group.uint16(TAG.channelCount) ||
    !Number.isInteger(held) ||
    !isNearly(held, announced)
  ) {
    throw new RecordingError('The DICOM waveform does not hold the channels and samples that it announces.');
  }
  const length = lengthHeld(announced, held, 'samples', notices);
  const padding = samplesAt(group, TAG.padding, bigEndian)?.[0];
  const sampleRate = decimal(group.string(TAG.sampleRate));
  return channels.map((channel, index): StatedTrace => {
    const stored = new Float64Array(length);
    for (let i = 0; i < length; i++) stored[i] = interleaved[i * channels.length + index];
    if (padding !== undefined) blankPadding(stored, padding, sampleRate, notices);
    const step = decimal(channel.string(TAG.sensitivity)) * decimal(channel.string(TAG.correction) ?? '1');
    const millivolts = millivoltsPer(coded(channel, TAG.sensitivityUnit, TAG.codeValue));
    const leadCode = /^(?:5\.6\.3-9-|2:)(\d+)$/.exec(coded(channel, TAG.channelSource, TAG.codeValue))?.[1];
    return {
      label: codedLead(Number(leadCode)) ?? coded(channel, TAG.channelSource, TAG.codeMeaning),
      sampleRate,
      startSeconds: decimal(group.string(TAG.groupOffset) ?? '0') / 1000 + delayOf(channel, sampleRate),
      stored,
      scale: millivolts && millivolts * step,
      baseline: -decimal(channel.string(TAG.baseline) ?? '0') / step,
      status: (channel.string(TAG.channelStatus) ?? '').split('\\', MAX_STATUSES).map((value) => value.trim()),
    };
  });
}

/** In seconds. The fraction of a sample by which a converter takes its channels in turn is dropped. */
function delayOf(channel: DataSet, sampleRate: number): number {
  const stated = (tag: string): number => decimal(channel.string(tag)) || 0;
  const skew = stated(TAG.sampleSkew) || stated(TAG.timeSkew) * sampleRate;
  return (Math.trunc(skew) + Math.round(stated(TAG.channelOffset) * sampleRate)) / sampleRate || 0;
}

/** Channels are referred to in pairs of a group and a channel, where channel 0 stands for all of the group. */
function isLocal(annotation: DataSet): boolean {
  const oneChannel = annotation.elements[TAG.referencedChannels]?.length === 4;
  return TAG.temporalRange in annotation.elements || (oneChannel && annotation.uint16(TAG.referencedChannels, 1) !== 0);
}

/** A measurement is known by its code in the MDC or SCPECG scheme or, where a maker has its own, by its name. */
function cartOf(root: DataSet, notices: Notice[]): EcgMeasurements | undefined {
  // One code may serve for the whole ECG and for a lead or a beat, so the narrower come last.
  const annotations = items(root, TAG.annotations).sort((a, b) => Number(isLocal(a)) - Number(isLocal(b)));
  const value = (name: RegExp, ...codes: string[]): number => {
    const found =
      annotations.find((annotation) => codes.includes(coded(annotation, TAG.conceptName, TAG.codeValue))) ??
      annotations.find((annotation) => {
        const meaning = coded(annotation, TAG.conceptName, TAG.codeMeaning);
        return name.test(meaning) && !/per lead/i.test(meaning);
      });
    if (!found) return NaN;
    return (
      decimal(found.string(TAG.numericValue)) * (coded(found, TAG.measurementUnit, TAG.codeValue) === 's' ? 1000 : 1)
    );
  };
  return cartValues(
    {
      heartRate:
        value(/^(vent(ricular|\.)? (heart )?|heart )rate/i, '2:16016', '8867-4', '5.10.2.5-1') ||
        60_000 / value(/^RR interval/i, '2:16000', '2:16168', '5.10.2.1-3'),
      prMs: value(/^P[RQ] interval/i, '2:15872', '5.13.5-7'),
      qrsMs: value(/^QRS duration/i, '2:16156', '5.13.5-9'),
      qtMs: value(/^QT interval/i, '2:16160', '5.13.5-11'),
      qtcMs: value(/^QTc\b/i, '2:15876', '2:15880', '5.10.2.5-5'),
      axisDegrees: value(/^(QRS|R) axis/i, '2:16132', '5.10.3-13'),
    },
    notices,
  );
}
