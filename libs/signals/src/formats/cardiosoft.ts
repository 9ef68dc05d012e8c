import type { Contents, Format } from '../recording/contents';
import { millivoltsPer } from '../recording/leads';
import type { Notice } from '../recording/notices';
import { RecordingError, type ByteSource } from '../recording/recording';
import { readWhole } from '../recording/sources';
import { cartValues, measurement } from './cart-values';
import { decimal, identifier, patientOf } from './fields';
import { writtenSamples } from './samples';
import { calendarDay, clockTime, startFrom } from './times';
import { fromTraces, MAX_CART_MEGABYTES, ofLength, type Trace } from './traces';
import { attributeAt, descendants, parseXml, rootName, select, textAt, type XmlElement } from './xml';

const NO_SAMPLE = -32_768;

/** The XML of GE's CardioSoft, which its MAC 2000 carts write too. */
export const cardioSoft: Format = { resembles: (head) => rootName(head) === 'CardiologyXML', open };

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const root = parseXml(await readWhole(file, 'A GE CardioSoft file', MAX_CART_MEGABYTES), notices);
  const numbers = (parent: string, names: string): number[] =>
    names.split(' ').map((name) => decimal(textAt(root, `${parent}/${name}`)));
  const clock = numbers('ObservationDateTime', 'Year Month Day Hour Minute Second');
  const born = numbers('PatientInfo/BirthDateTime', 'Year Month Day');
  const measured = (name: string): number => measurement(textAt(root, `RestingECGMeasurements/${name}`));
  const statements = descendants(select(root, 'Interpretation').at(0), 'DiagnosisText');
  return {
    format: 'GE CardioSoft',
    startedAt: startFrom(clockTime(clock[0], clock[1], clock[2], clock[3], clock[4], clock[5] || 0), clock, notices),
    patientId: identifier(textAt(root, 'PatientInfo/PID')),
    patient: patientOf({
      familyName: textAt(root, 'PatientInfo/Name/FamilyName'),
      givenName: textAt(root, 'PatientInfo/Name/GivenName'),
      sex: textAt(root, 'PatientInfo/Gender'),
      birthDate: calendarDay(born[0], born[1], born[2]),
    }),
    accessionNumber: identifier(textAt(root, 'PatientVisit/OrderNumber')),
    cart: cartValues(
      {
        heartRate: measured('VentricularRate'),
        prMs: measured('PQInterval') || measured('PRInterval'),
        qrsMs: measured('QRSDuration'),
        qtMs: measured('QTInterval'),
        qtcMs: measured('QTCInterval'),
        axisDegrees: measured('RAxis'),
      },
      notices,
    ),
    cartStatements: statements.map(({ text }) => text),
    presumeEcg: true,
    ...fromTraces(tracesOf(root, notices)),
    notices,
  };
}

function tracesOf(root: XmlElement, notices: Notice[]): Trace[] {
  const strip = select(root, 'StripData').at(0);
  const leads = select(strip, 'WaveformData');
  if (leads.length === 0) {
    throw new RecordingError(
      /^(rest|$)/i.test(textAt(root, 'ObservationType') ?? '')
        ? 'The GE CardioSoft file has no rhythm strip. Export it with its strip data.'
        : 'The GE CardioSoft file is of a test other than a resting ECG, such as an exercise test.',
    );
  }
  const millivolts = millivoltsPer((attributeAt(strip, 'Resolution', 'units') ?? 'uV').replace(/perLsb$/i, ''));
  const traces = leads.map(({ attributes, text }) => ({
    label: attributes['lead'] ?? '',
    sampleRate: decimal(textAt(strip, 'SampleRate')),
    scale: millivolts && millivolts * decimal(textAt(strip, 'Resolution')),
    ...{ stored: writtenSamples(text), baseline: 0, startSeconds: 0, invalid: NO_SAMPLE },
  }));
  return ofLength(
    traces,
    decimal(textAt(strip, 'ChannelSampleCountTotal')),
    notices,
    decimal(textAt(strip, 'NumberOfLeads')),
  );
}
