import { crc32 } from 'node:zlib';
import type { Contents, Format } from '../recording/contents';
import { millivoltsPer, printableLabel } from '../recording/leads';
import { leadList, type Notice } from '../recording/notices';
import { RecordingError, type ByteSource } from '../recording/recording';
import { readWhole } from '../recording/sources';
import { cartValues, measurement } from './cart-values';
import { decimal, identifier, patientOf } from './fields';
import { int16s } from './samples';
import { startFrom, writtenDay, writtenTime } from './times';
import { fewerLeads, fromTraces, MAX_CART_MEGABYTES, type Trace } from './traces';
import { parseXml, rootName, select, textAt, type XmlElement } from './xml';

const NO_SAMPLE = -32_768;

export const muse: Format = { recognises: (head) => rootName(head) === 'RestingECG', open };

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const root = parseXml(await readWhole(file, 'A GE MUSE file', MAX_CART_MEGABYTES), notices);
  const rhythm = rhythmOf(root);
  if (!rhythm) throw new RecordingError('The GE MUSE file has no rhythm waveform. Export it with its waveforms.');
  const sampleRate = decimal(textAt(rhythm, 'SampleBase')) * 10 ** decimal(textAt(rhythm, 'SampleExponent') ?? '0');
  const leads = select(rhythm, 'LeadData');
  const traces = leads.map((lead) => traceOf(lead, sampleRate, notices));
  const announced = decimal(textAt(rhythm, 'NumberofLeads'));
  if (announced > leads.length) notices.push(fewerLeads(announced, leads.length));
  const [date, time] = ['Date', 'Time'].map((name) => textAt(root, `TestDemographics/Acquisition${name}`));
  const person = (name: string): string | undefined => textAt(root, `PatientDemographics/${name}`);
  const [measurements] = [...select(root, 'RestingECGMeasurements'), ...select(root, 'OriginalRestingECGMeasurements')];
  const measured = (name: string): number => measurement(textAt(measurements, name));

  return {
    format: 'GE MUSE',
    startedAt: startFrom(writtenTime(writtenDay(date, 'mdy'), time), [date, time], notices),
    patientId: identifier(person('PatientID')),
    patient: patientOf({
      familyName: person('PatientLastName'),
      givenName: person('PatientFirstName'),
      sex: person('Gender'),
      birthDate: writtenDay(person('DateofBirth'), 'mdy'),
    }),
    accessionNumber: ['HISAccessionNumber', 'HISOrderNumber', 'PlacersOrderNumber', 'RequisitionNumber']
      .map((name) => identifier(textAt(root, `Order/${name}`)))
      .find(Boolean),
    cart: cartValues(
      {
        heartRate: measured('VentricularRate'),
        prMs: measured('PRInterval'),
        qrsMs: measured('QRSDuration'),
        qtMs: measured('QTInterval'),
        qtcMs: measured('QTCorrected'),
        axisDegrees: measured('RAxis'),
      },
      notices,
    ),
    cartStatements: statementsOf(root),
    presumeEcg: true,
    ...fromTraces(traces),
    notices,
    async verify() {
      for (const lead of leads.filter((one) => bytesOf(one).length === 2 * announcedLength(one))) {
        const stated = decimal(textAt(lead, 'LeadDataCRC32'));
        if (stated && stated >>> 0 !== crc32(bytesOf(lead))) {
          throw new RecordingError('A lead of the GE MUSE file is damaged: its checksum is wrong.');
        }
      }
    },
  };
}

/** Converters that write this format may leave out the median beat, and with it the type of the one waveform. */
function rhythmOf(root: XmlElement): XmlElement | undefined {
  const waveforms = select(root, 'Waveform');
  const untyped = waveforms.length === 1 ? 'Rhythm' : undefined;
  return waveforms.find((waveform) => (textAt(waveform, 'WaveformType') ?? untyped) === 'Rhythm');
}

/** A line is made of fragments, of which the last is flagged. The cart's own come before a reader's edits. */
function statementsOf(root: XmlElement): string[] {
  const [diagnosis] = [...select(root, 'OriginalDiagnosis'), ...select(root, 'Diagnosis')];
  const fragments = select(diagnosis, 'DiagnosisStatement').map((one) => {
    const endsLine = select(one, 'StmtFlag').some(({ text }) => text.trim() === 'ENDSLINE');
    return `${textAt(one, 'StmtText') ?? ''}${endsLine ? '\n' : ' '}`;
  });
  return fragments.join('').replaceAll(' ,', ',').split('\n');
}

function announcedLength(lead: XmlElement): number {
  return decimal(textAt(lead, 'LeadSampleCountTotal'));
}

function bytesOf(lead: XmlElement): Buffer {
  return Buffer.from(textAt(lead, 'WaveFormData') ?? '', 'base64');
}

function traceOf(lead: XmlElement, sampleRate: number, notices: Notice[]): Trace {
  const number = (name: string, otherwise?: string): number => decimal(textAt(lead, name) ?? otherwise);
  if (number('LeadSampleSize', '2') !== 2) throw new RecordingError('GE MUSE samples must be two bytes each.');
  const stored = int16s(bytesOf(lead));
  const label = textAt(lead, 'LeadID') ?? '';
  if (stored.length > 0 && (announcedLength(lead) || stored.length) !== stored.length) {
    const text = `${leadList([printableLabel(label)])} announces ${announcedLength(lead)} samples, and holds ${stored.length}.`;
    notices.push({ code: 'samples-missing', text });
  }
  const millivolts = millivoltsPer(textAt(lead, 'LeadAmplitudeUnits') ?? 'uV');
  return {
    label,
    sampleRate,
    stored,
    scale: millivolts && millivolts * number('LeadAmplitudeUnitsPerBit'),
    baseline: 0,
    startSeconds: number('LeadTimeOffset', '0') / 1000,
    invalid: NO_SAMPLE,
  };
}
