import type { TestFile } from './api';
import { recordingFor } from './procedures';

/** Twenty seconds of one channel, in a file that names its patient and recorder. `person` is their sex, birth date and name. */
export function edfOf(patientId: string, serial = '', person = 'F X X'): TestFile {
  const fields = [
    '0',
    `${patientId} ${person}`,
    `Startdate 27-MAR-2024 X X ${serial ? `SER=${serial}` : 'X'}`,
    '27.03.24',
    '09.30.00',
    512,
    '',
    20,
    1,
    1,
  ];
  const signal = ['ECG II', '', 'uV', -32768, 32767, -32768, 32767, '', 250, ''];
  const widths = [8, 80, 80, 8, 8, 8, 44, 8, 8, 4, 16, 80, 8, 8, 8, 8, 8, 80, 8, 32];
  const header = [...fields, ...signal].map((value, index) => String(value).padEnd(widths[index])).join('');
  const [, { bytes }] = recordingFor('holter', { seconds: 20, leads: ['II'] });
  return { name: 'holter.edf', bytes: Buffer.concat([Buffer.from(header), bytes]) };
}
