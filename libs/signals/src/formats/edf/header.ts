import type { Channel } from '../../recording/contents';
import { labelKind, millivoltsPer } from '../../recording/leads';
import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource, type Identity } from '../../recording/recording';
import { readExactly } from '../../recording/sources';
import { decimal, identifier, patientOf, textField } from '../fields';
import { lengthHeld } from '../length';
import { startFrom, writtenDay, writtenTime } from '../times';

export interface EdfSignal extends Pick<Channel, 'label' | 'scale' | 'baseline'> {
  readonly perRecord: number;
  /** Where its samples start in a data record, counted in samples. */
  readonly position: number;
}

export interface EdfHeader {
  readonly format: string;
  readonly sampleBytes: 2 | 3;
  readonly headerBytes: number;
  readonly recordBytes: number;
  readonly records: number;
  readonly recordSeconds: number;
  readonly signals: readonly EdfSignal[];
  readonly identity: Identity;
}

const BLOCK = 256;
const MAX_SIGNALS = 512;
const UNKNOWN_RECORDS = -1;

export async function readHeader(file: ByteSource, notices: Notice[]): Promise<EdfHeader> {
  const fixed = await readExactly(file, 0, BLOCK);
  const field = (offset: number, length: number): string => textField(fixed, offset, length);
  const family = fixed[0] === 0xff ? 'BDF' : 'EDF';
  const count = decimal(field(252, 4));
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_SIGNALS)) {
    throw new RecordingError(`The ${family} header must announce from 1 to ${MAX_SIGNALS} signals.`);
  }
  const headerBytes = BLOCK * (count + 1);
  const signals = parseSignals(await readExactly(file, BLOCK, BLOCK * count), count);
  const sampleBytes = family === 'BDF' ? 3 : 2;
  const recordBytes = sampleBytes * signals.reduce((sum, { perRecord }) => sum + perRecord, 0);
  if (recordBytes === 0) throw new RecordingError('The recording holds no samples.');
  const held = Math.floor((file.size - headerBytes) / recordBytes);
  const announced = decimal(field(236, 8));
  if (decimal(field(184, 8)) !== headerBytes) {
    const fault = `The ${family} header's stated size does not fit its number of signals.`;
    // Only a file of exactly the right length shows that the samples start where the signals' fields end.
    if (headerBytes + announced * recordBytes !== file.size) throw new RecordingError(fault);
    notices.push({ code: 'defect-forgiven', text: `${fault} It was read all the same.` });
  }
  if (announced > 0) lengthHeld(announced, held, 'data records', notices);
  else if (announced !== UNKNOWN_RECORDS) {
    notices.push({
      code: 'length-differs',
      text: 'The header does not state the length. All that the file holds was read.',
    });
  }
  return {
    format: family + (/^[EB]DF(\+[CD])/.exec(field(192, 44))?.[1] ?? ''),
    ...{ sampleBytes, headerBytes, recordBytes, signals },
    records: held,
    recordSeconds: decimal(field(244, 8)),
    identity: {
      startedAt: startOf(field(168, 8), field(176, 8), field(88, 80), notices),
      ...patientIn(field(8, 80)),
      accessionNumber: identifier(/^Startdate \S+ (\S+) \S+ \S/.exec(field(88, 80))?.[1]),
      deviceSerial: identifier(/(?:^|[ _])(?:SER|SERIAL|SN|S\/N)[=:]([A-Z\d-]+)/i.exec(field(88, 80))?.[1]),
    },
  };
}

/** Only the EDF+ layout (code, sex, birth date, name) tells an id from a name or a remark. */
function patientIn(field: string): Pick<Identity, 'patientId' | 'patient'> {
  const [, id, sex, born, fullName] = /^(\S+) ([FMX]) (X|\d\d-\w{3}-\d{4})(?: (\S*)|$)/i.exec(field) ?? [];
  return { patientId: identifier(id), patient: patientOf({ fullName, sex, birthDate: writtenDay(born) }) };
}

/** EDF+ repeats the date with its century, or writes X there, and 01.01.85 here, for one that is not known. */
function startOf(date: string, time: string, recording: string, notices: Notice[]): string | undefined {
  const [short, full] = [writtenDay(date, 'dmy'), writtenDay(/^Startdate (\d\d-\w{3}-\d{4})/.exec(recording)?.[1])];
  if ((full ?? short) === '1985-01-01') return undefined;
  if (short && full && short.slice(2) !== full.slice(2)) {
    notices.push({
      code: 'start-unusable',
      text: 'The header gives two dates for the start. The one with its month in letters was used.',
    });
  }
  const day = /^Startdate X( |$)/.test(recording) ? undefined : (full ?? short);
  return startFrom(writtenTime(day, time), [date, time], notices);
}

function parseSignals(bytes: Buffer, count: number): EdfSignal[] {
  let position = 0;
  return Array.from({ length: count }, (_, index) => {
    // Each field is given for all the signals before the next field starts.
    const field = (before: number, width: number): string => textField(bytes, before * count + index * width, width);
    const [physicalMin, physicalMax, digitalMin, digitalMax] = [104, 112, 120, 128].map((at) => decimal(field(at, 8)));
    const perRecord = decimal(field(216, 8));
    if (!(Number.isInteger(perRecord) && perRecord >= 0)) {
      throw new RecordingError(`The header gives signal ${index + 1} no valid number of samples.`);
    }
    const step = (physicalMax - physicalMin) / (digitalMax - digitalMin);
    const millivolts = millivoltsPer(field(96, 8));
    const label = field(0, 16);
    const byTransducer = /\be[ck]g\b/i.test(field(16, 80)) && labelKind(label) === 'unknown';
    position += perRecord;
    return {
      label: byTransducer ? `ECG ${label}` : label,
      scale: millivolts && millivolts * step,
      baseline: digitalMin - physicalMin / step,
      perRecord,
      position: position - perRecord,
    };
  });
}
