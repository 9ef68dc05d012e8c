import type { Contents, Format } from '../recording/contents';
import { millivoltsPer } from '../recording/leads';
import type { Notice } from '../recording/notices';
import { RecordingError, type ByteSource } from '../recording/recording';
import { readWhole } from '../recording/sources';
import { cartValues, measurement } from './cart-values';
import { decimal, identifier, patientOf } from './fields';
import { writtenSamples } from './samples';
import { compactTime, startFrom, writtenDay } from './times';
import { fromTraces, MAX_CART_MEGABYTES, ofLength, type Trace } from './traces';
import { parseXml, rootName, select, textAt, type XmlElement } from './xml';

/** SchillerEDI, which Schiller's carts and SEMA export. */
export const schiller: Format = { resembles: (head) => /(^|\.)SchillerEDI$/i.test(rootName(head) ?? ''), open };

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const root = parseXml(await readWhole(file, 'A Schiller file', MAX_CART_MEGABYTES), notices);
  const rhythmsOf = (event: XmlElement): XmlElement[] =>
    select(event, 'wavedata').filter((one) => textAt(one, 'type') === 'ECG_RHYTHMS');
  const [event, ...later] = select(root, 'eventdata/event').filter((one) => rhythmsOf(one).length > 0);
  if (!event) throw new RecordingError('The Schiller file has no rhythm waveform. Export it with its rhythms.');
  if (later.length > 0) {
    notices.push({ code: 'samples-unread', text: `The file holds ${later.length + 1} ECGs. Only the first was read.` });
  }
  const [date, time] = ['date', 'time'].map((name) => textAt(root, `examdescript/startdatetime/${name}`) ?? '');
  const measured = (...names: string[]): number =>
    measurement(
      textAt(
        select(event, 'annotation_global').find((one) => names.includes(textAt(one, 'name') ?? '')),
        'value',
      ),
    );
  const interpretation = select(event, 'textdata').filter((one) => textAt(one, 'type') === 'INTERPRETATION');
  return {
    format: 'Schiller XML',
    startedAt: startFrom(compactTime(date + time), [date, time], notices),
    patientId: identifier(textAt(root, 'patdata/id')),
    patient: patientOf({
      familyName: textAt(root, 'patdata/lastname'),
      givenName: textAt(root, 'patdata/firstname'),
      sex: textAt(root, 'patdata/gender'),
      birthDate: writtenDay(textAt(root, 'patdata/birthdate')),
    }),
    accessionNumber: identifier(textAt(root, 'examdescript/order_id')),
    deviceSerial: identifier(textAt(root, 'examdescript/aquiringdevice/hardware/serialnum')),
    cart: cartValues(
      {
        heartRate: measured('HR'),
        prMs: measured('PQ', 'PR'),
        qrsMs: measured('QRS'),
        qtMs: measured('QT'),
        qtcMs: measured('QTC'),
        axisDegrees: measured('AXIS_QRS'),
      },
      notices,
    ),
    cartStatements: interpretation.flatMap((one) => select(one, 'textdata')).map(({ text }) => text),
    presumeEcg: true,
    ...fromTraces(tracesOf(rhythmsOf(event)[0], notices)),
    notices,
  };
}

function tracesOf(rhythm: XmlElement, notices: Notice[]): Trace[] {
  const channels = select(rhythm, 'channel');
  if (channels.some((channel) => !/^(COMMA|$)/i.test(textAt(channel, 'datastype') ?? ''))) {
    throw new RecordingError('The samples of the Schiller file are coded. Export them separated by commas.');
  }
  const millivolts = millivoltsPer(textAt(rhythm, 'resolution/yres/units') ?? 'uV');
  const traces = channels.map((channel) => ({
    label: textAt(channel, 'name') ?? '',
    sampleRate: decimal(textAt(rhythm, 'resolution/samplerate/value')),
    scale: millivolts && millivolts * decimal(textAt(rhythm, 'resolution/yres/unitperbit')),
    ...{ stored: writtenSamples(textAt(channel, 'data') ?? ''), baseline: 0, startSeconds: 0 },
  }));
  const announced = channels.reduce((most, channel) => Math.max(most, decimal(textAt(channel, 'samplecount')) || 0), 0);
  return ofLength(traces, announced, notices);
}
