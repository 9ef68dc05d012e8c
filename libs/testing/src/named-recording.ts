import { DateTime } from 'luxon';
import type { TestFile } from './api';
import { recordingFor } from './procedures';

export interface Named {
  mrn?: string;
  name?: string;
  /** As EDF+ writes it. `X` is unknown. */
  born?: string;
  accession?: string;
  /** By default, now. It is written by the clock of a test's lab. */
  startedAt?: Date;
}

export const TWELVE_LEADS = ['I', 'II', 'III', 'aVR', 'aVL', 'aVF', 'V1', 'V2', 'V3', 'V4', 'V5', 'V6'];

/** A new ten-second ECG at 500 Hz, in microvolts of 16 bits, with the twelve leads interleaved. */
export const twelveLeadSamples = (): Buffer => Buffer.from(recordingFor('ecg')[1].bytes);

/** A new ECG as an EDF+ file that names its patient. With two leads it could also be a Holter. */
export function edfFor(
  { mrn = 'X', name = 'X', born = '17-MAY-1960', accession = 'X', startedAt = new Date() }: Named,
  leadCount = 12,
): TestFile {
  const leads = TWELVE_LEADS.slice(0, leadCount);
  const each = (text: string, width: number): string => text.padEnd(width).repeat(leadCount);
  const start = DateTime.fromJSDate(startedAt, { zone: 'Australia/Sydney' }).setLocale('en-US');
  const header = [
    '0'.padEnd(8) +
      `${mrn} X ${born} ${name}`.padEnd(80) +
      `Startdate ${start.toFormat('dd-MMM-yyyy').toUpperCase()} ${accession} X X`.padEnd(80),
    start.toFormat('dd.MM.yyHH.mm.ss') +
      String(256 * (leadCount + 1)).padEnd(8) +
      'EDF+C'.padEnd(44) +
      '1'.padEnd(8) +
      '10'.padEnd(8) +
      String(leadCount).padEnd(4),
    leads.map((lead) => `ECG ${lead}`.padEnd(16)).join('') + each('', 80) + each('uV', 8),
    (each('-32768', 8) + each('32767', 8)).repeat(2) + each('', 80) + each('5000', 8) + each('', 32),
  ].join('');
  const [interleaved, data] = [twelveLeadSamples(), Buffer.alloc(leadCount * 10_000)];
  for (let at = 0; at < leadCount * 5000; at++)
    data.writeInt16LE(interleaved.readInt16LE(2 * (12 * (at % 5000) + Math.floor(at / 5000))), 2 * at);
  return { name: 'ecg.edf', bytes: Buffer.concat([Buffer.from(header, 'latin1'), data]) };
}
