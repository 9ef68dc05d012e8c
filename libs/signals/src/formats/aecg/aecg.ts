import type { Contents, Format } from '../../recording/contents';
import { millivoltsPer } from '../../recording/leads';
import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource, type StatedPatient } from '../../recording/recording';
import { readWhole } from '../../recording/sources';
import { cartOf, statementsOf } from './cart';
import { delayOf, seriesStart, startedAt, timeSequence } from './time';
import { codeOf, isTypicalBeat, LEAD_PREFIX, quantity, seconds } from './types';
import { identifier, patientOf } from '../fields';
import { writtenSamples } from '../samples';
import { writtenDay } from '../times';
import { fromTraces, MAX_CART_MEGABYTES, ofLength, type Trace } from '../traces';
import { attributeAt, descendants, parseXml, rootName, select, textAt, type XmlElement } from '../xml';

/** At the lowest rate that is read. A longer step with no unit is in milliseconds. */
const LONGEST_STEP_SECONDS = 0.021;

export const aecg: Format = { recognises: (head) => rootName(head) === 'AnnotatedECG', open };

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const root = parseXml(await readWhole(file, 'An HL7 aECG file', MAX_CART_MEGABYTES), notices);
  const all = select(root, 'component/series');
  const series = all.find((one) => !isTypicalBeat(one)) ?? all.find((one) => codeOf(one) !== 'REPRESENTATIVE_BEAT');
  if (!series) throw new RecordingError('The HL7 aECG file has no rhythm series.');
  const rhythms = all.filter((one) => !isTypicalBeat(one)).length;
  if (rhythms > 1)
    notices.push({ code: 'samples-unread', text: `The file holds ${rhythms} ECGs. Only the first was read.` });
  const start = seriesStart(series);
  const samples = fromTraces(select(series, 'component/sequenceSet').flatMap((set) => tracesOf(set, start, notices)));
  const lengthSeconds = Math.max(...samples.channels.map(({ sampleCount, sampleRate }) => sampleCount / sampleRate));
  return {
    format: 'HL7 aECG',
    startedAt: startedAt(root, series, lengthSeconds, notices),
    patientId: patientIdOf(root),
    patient: patientIn(descendants(root, 'subjectDemographicPerson').at(0)),
    deviceSerial: serialOf(series),
    cart: cartOf(root, series, notices),
    cartStatements: statementsOf(root),
    notices,
    presumeEcg: true,
    ...samples,
  };
}

/** Mindray's layout has the word "trialSubject" as every patient's id, and the real one in an element of its own. */
function patientIdOf(root: XmlElement): string | undefined {
  const subject = descendants(root, 'trialSubject').at(0);
  return (
    identifier(attributeAt(subject, 'id', 'extension')?.replace(/^trialSubject$/, '')) ??
    identifier(textAt(subject, 'subjectDemographicPerson/PatientID'))
  );
}

function patientIn(person: XmlElement | undefined): StatedPatient | undefined {
  return patientOf({
    familyName: textAt(person, 'name/family'),
    givenName: textAt(person, 'name/given'),
    fullName: textAt(person, 'name'),
    sex: attributeAt(person, 'administrativeGenderCode', 'code'),
    birthDate: writtenDay(attributeAt(person, 'birthTime', 'value')),
  });
}

function serialOf(series: XmlElement): string | undefined {
  const device = select(series, 'author/seriesAuthor/manufacturedSeriesDevice').at(0);
  // Some carts put their number within the hospital here, which is no serial number.
  const ids = select(device, 'id').map(({ attributes }) => attributes['extension']?.replace(/^\d{1,3}$/, ''));
  return [...ids, textAt(device, 'SerialNumber')].map(identifier).find(Boolean);
}

/** A small d marks a derived lead and a small f one of Frank's. In capitals, dII would be taken for lead II. */
function labelOf(sequence: XmlElement): string {
  const name = attributeAt(sequence, 'code', 'code')?.slice(LEAD_PREFIX.length) ?? '';
  if (/^[df]a?[A-Z]/.test(name)) return name;
  return name.toUpperCase().replace(/^AVRNEG$/, '-aVR');
}

function tracesOf(set: XmlElement, start: string | undefined, notices: Notice[]): Trace[] {
  const time = timeSequence(set);
  if (!time) throw new RecordingError('The HL7 aECG file does not say how its samples are timed.');
  const sampleRate = Number((1 / seconds(time, 'value/increment', LONGEST_STEP_SECONDS)).toPrecision(12));
  const startSeconds = delayOf(time, start);
  const traces = select(set, 'component/sequence')
    .filter((sequence) => codeOf(sequence).startsWith(LEAD_PREFIX))
    .map((sequence): Trace => {
      const scale = quantity(sequence, 'value/scale', millivoltsPer);
      const baseline = -(quantity(sequence, 'value/origin', millivoltsPer) || 0) / scale;
      return {
        label: labelOf(sequence),
        sampleRate,
        startSeconds,
        scale,
        baseline,
        stored: writtenSamples(textAt(sequence, 'value/digits') ?? ''),
      };
    });
  return ofLength(traces, NaN, notices);
}
