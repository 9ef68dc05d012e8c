import type { Contents, Format } from '../../recording/contents';
import { LIMB_LEADS, STANDARD_LEADS } from '../../recording/leads';
import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { readWhole } from '../../recording/sources';
import { cartValues, measurement } from '../cart-values';
import { decimal, identifier, patientOf } from '../fields';
import { int16s, writtenSamples, type Stored } from '../samples';
import { startFrom, writtenDay, writtenTime } from '../times';
import { fromTraces, MAX_CART_MEGABYTES, ofLength, type Trace } from '../traces';
import { descendants, parseXml, rootName, select, textAt, type XmlElement } from '../xml';
import { decodeXli, restoreLimbLeads } from './xli';

const MAX_LEADS = 32;

/** Sierra ECG XML 1.03 and Philips ECG XML 1.04, of PageWriter carts, HeartStart monitors and TraceMasterVue. */
export const philips: Format = { resembles: (head) => rootName(head) === 'restingecgdata', open };

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const root = parseXml(await readWhole(file, 'A Philips file', MAX_CART_MEGABYTES), notices);
  const { date, time } = select(root, 'dataacquisition').at(0)?.attributes ?? {};
  const person = select(root, 'patient/generalpatientdata').at(0);
  const interpretation = select(root, 'interpretations/interpretation').at(0);
  // Version 1.04 renamed the values. Those beside the interpretation are the ones that the cart printed.
  const sets = [
    ...['globalmeasurements', 'interpretationmeasurements'].flatMap((name) => select(interpretation, name)),
    ...['internalmeasurements/crossleadmeasurements', 'measurements/globalmeasurements'].flatMap((path) =>
      select(root, path),
    ),
  ];
  const measured = (...names: string[]): number =>
    measurement(sets.flatMap((set) => names.flatMap((name) => select(set, name))).at(0)?.text);
  return {
    format: 'Philips XML',
    startedAt: startFrom(writtenTime(writtenDay(date), time), [date, time], notices),
    patientId: identifier(textAt(person, 'patientid')) ?? identifier(textAt(person, 'MRN')),
    patient: patientOf({
      familyName: textAt(person, 'name/lastname'),
      givenName: textAt(person, 'name/firstname'),
      sex: textAt(person, 'sex'),
      birthDate: writtenDay(textAt(person, 'age/dateofbirth')),
    }),
    accessionNumber: identifier(textAt(root, 'orderinfo/ordernumber')),
    cart: cartValues(
      {
        heartRate: measured('heartrate', 'meanventrate'),
        prMs: measured('print', 'meanprint'),
        qrsMs: measured('qrsdur', 'meanqrsdur'),
        qtMs: measured('qtint', 'meanqtint'),
        qtcMs: measured('qtcb', 'meanqtc'),
        axisDegrees: measured('qrsfrontaxis'),
      },
      notices,
    ),
    cartStatements: [
      ...select(interpretation, 'statement').map((one) => textAt(one, 'leftstatement') ?? ''),
      textAt(interpretation, 'severity') ?? '',
    ],
    presumeEcg: true,
    ...fromTraces(tracesOf(root, notices)),
    notices,
  };
}

function tracesOf(root: XmlElement, notices: Notice[]): Trace[] {
  const waveforms = descendants(root, 'parsedwaveforms').at(0);
  if (!waveforms?.text.trim()) throw new RecordingError('The Philips file has no waveforms. Export it with them.');
  const { attributes } = waveforms;
  const signal = (name: string): string | undefined => textAt(root, `dataacquisition/signalcharacteristics/${name}`);
  const sampleRate = decimal(attributes['samplespersecond'] ?? signal('samplingrate'));
  const microvolts = decimal(attributes['resolution'] ?? signal('signalresolution') ?? signal('resolution'));
  const length = Math.round((decimal(attributes['durationperchannel']) * sampleRate) / 1000);
  const labels = labelsOf(
    attributes['leadlabels'],
    signal('acquisitiontype') ?? '',
    decimal(signal('numberchannelsvalid')),
  );
  const leads = samplesOf(waveforms, labels, length);
  const traces = labels.map((label, index) => ({
    ...{ label, sampleRate, startSeconds: 0, scale: microvolts / 1000 },
    baseline: decimal(attributes['signaloffset'] ?? signal('signaloffset')) || 0,
    stored: leads[index] ?? new Int16Array(),
  }));
  return ofLength(traces, length, notices);
}

/** Version 1.03 names no leads. Only the usual electrodes are known to give the standard twelve, in their order. */
function labelsOf(stated: string | undefined, electrodes: string, count: number): string[] {
  const standard = /^(STD|MIDA|MASON|10-WIRE|$)/i.test(electrodes) ? STANDARD_LEADS : [];
  const labels = stated?.trim()
    ? stated.trim().split(/\s+/, MAX_LEADS + 1)
    : Array.from({ length: Math.min(count > 0 ? count : 12, MAX_LEADS + 1) }, (_, index) => standard[index] ?? '');
  if (labels.length > MAX_LEADS) throw new RecordingError(`A Philips file may have at most ${MAX_LEADS} leads.`);
  return labels;
}

function samplesOf({ attributes, text }: XmlElement, labels: readonly string[], length: number): Stored[] {
  const plain = attributes['dataencoding']?.toLowerCase() === 'plain';
  const method =
    attributes['compressflag']?.toLowerCase() === 'false'
      ? ''
      : (attributes['compression'] ?? attributes['compressmethod']);
  if (!method || /^(uncompressed|none)$/i.test(method)) {
    const all = plain ? writtenSamples(text) : int16s(Buffer.from(text, 'base64'));
    if (!(length > 0)) throw new RecordingError('The Philips file does not say how long its leads are.');
    return labels.map((_, index) => all.subarray(index * length, (index + 1) * length));
  }
  if (method !== 'XLI') throw new RecordingError('The Philips file is compressed by a method other than XLI.');
  const leads = decodeXli(Buffer.from(text, 'base64'), labels.length);
  if (!LIMB_LEADS.every((lead, index) => labels[index] === lead)) return leads;
  if (leads.length < LIMB_LEADS.length || leads.slice(1, 6).some(({ length }) => length !== leads[0].length)) {
    throw new RecordingError('The limb leads of the Philips file are truncated or damaged.');
  }
  restoreLimbLeads(leads);
  return leads;
}
