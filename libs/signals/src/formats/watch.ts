import type { Contents, Format } from '../recording/contents';
import { millivoltsPer } from '../recording/leads';
import type { Notice } from '../recording/notices';
import { RecordingError, type ByteSource } from '../recording/recording';
import { readWhole } from '../recording/sources';
import { decodeText } from '../recording/text';
import { decimal, patientOf } from './fields';
import { compactTime, startFrom, writtenDay } from './times';
import { fromTraces, MAX_CART_MEGABYTES, ofLength } from './traces';

const MAX_HEADER_LINES = 40;
const SAMPLE = /^[-+]?\d*[.,]?\d+(e[-+]?\d+)?$/i;
const RATE = /^(\d+(?:[.,]\d+)?)\s*(hz|her[tc]?z|herc|hércio|гц|герц|ヘルツ|赫|헤르츠)/i;

/**
 * The CSV file that Apple Health exports for each ECG of a watch: labelled lines, then a sample to a line. The labels
 * are in the phone's language, so the rate, the unit and the start are known by their values.
 */
export const watch: Format = { resembles: (head) => rateOf(split(head).labelled) > 0, open };

type Labelled = readonly (readonly [label: string, value: string])[];

function split(bytes: Buffer): { labelled: Labelled; samples: string[] } {
  const lines = decodeText(bytes)
    .split(/[\r\n]+/)
    .map((line) =>
      line
        .replaceAll('"', '')
        .replaceAll('−', '-')
        .replace(/(?<![,;\s])[,;\s]+$|^[,;\s]+$/, '')
        .trim(),
    )
    .filter(Boolean);
  const first = Math.max(
    0,
    lines.slice(0, MAX_HEADER_LINES).findIndex((line) => SAMPLE.test(line)),
  );
  return {
    labelled: lines.slice(0, first).map((line) => {
      const [label] = line.split(/[,;\t]/, 1);
      return [label.trim(), line.slice(label.length + 1).trim()];
    }),
    samples: lines.slice(first, lines.findLastIndex((line) => /\d/.test(line)) + 1),
  };
}

function rateOf(labelled: Labelled): number {
  return decimal(labelled.map(([, value]) => RATE.exec(value)?.[1]).find(Boolean));
}

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const { labelled, samples } = split(await readWhole(file, "A watch's ECG", MAX_CART_MEGABYTES));
  const values = labelled.map(([, value]) => value);
  const under = (label: RegExp): string | undefined => labelled.find(([name]) => label.test(name))?.[1];
  // "12,345" is one sample with a decimal comma, unless the first number counts the lines.
  const numbered =
    samples.length > 1 &&
    samples.slice(0, 50).every((line, at) => line.includes(',') && parseInt(line) === parseInt(samples[0]) + at);
  const stored = Float64Array.from(samples, (line) => decimal(numbered ? line.slice(line.indexOf(',') + 1) : line));
  const unreadable = stored.filter(Number.isNaN).length;
  if (unreadable > stored.length / 2) throw new RecordingError("A watch's ECG must have one sample on each line.");
  if (samples.some((line) => RATE.test(line.replace(/^[^,;\t]*[,;\t]/, '')))) {
    throw new RecordingError('The file holds more than one ECG. Send one at a time.');
  }
  const scale = values.map(millivoltsPer).find(Boolean);
  if (!scale)
    notices.push({ code: 'amplitude-doubtful', text: 'The file states no unit of voltage, so it was read as µV.' });
  const label = values.map((value) => /^\p{L}+\s(I{1,3})$/u.exec(value)?.[1]).findLast(Boolean) ?? 'I';
  const trace = { label, sampleRate: rateOf(labelled), scale: scale ?? 1e-3, baseline: 0, startSeconds: 0, stored };
  const born = under(/birth|geburt|geboorte|naissance|nac?s?[ci]+(miento|mento|ta)|födelse/i);
  const start = values
    .filter((value) => value !== born)
    .map(compactTime)
    .find(Boolean);
  return {
    format: 'Watch CSV',
    startedAt: startFrom(start, [under(/^recorded/i), ...values.filter((value) => /\d:\d\d/.test(value))], notices),
    patient: patientOf({ fullName: under(/^(name|naam|namn|nom|nome|nombre)$/i), birthDate: writtenDay(born) }),
    cartStatements: [under(/^[ck]lass?ifi/i) ?? ''],
    presumeEcg: true,
    ...fromTraces(ofLength([trace], NaN, notices)),
    notices,
  };
}
