import { DateTime } from 'luxon';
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

/** An EDF+ Holter of one lead that starts tomorrow, with a press of the patient's button at each of these seconds. */
export function edfWithPresses(
  holter: Parameters<typeof recordingFor>[1] & { seconds: number },
  presses: number[],
): TestFile {
  const [rate, noteBytes] = [250, 64];
  const [, { bytes }] = recordingFor('holter', { ...holter, leads: ['II'], sampleRate: rate });
  const start = DateTime.now().plus({ days: 1 }).setLocale('en-US');
  const fields: [width: number, ...values: (string | number)[]][] = [
    [8, 0],
    [80, 'X X X X', `Startdate ${start.toFormat('dd-MMM-yyyy').toUpperCase()} X X X`],
    [8, start.toFormat('dd.MM.yy'), start.toFormat('HH.mm.ss'), 768],
    [44, 'EDF+C'],
    [8, holter.seconds, 1],
    [4, 2],
    [16, 'ECG II', 'EDF Annotations'],
    [80, '', ''],
    [8, 'uV', '', -32768, -1, 32767, 1, -32768, -32768, 32767, 32767],
    [80, '', ''],
    [8, rate, noteBytes / 2],
    [32, '', ''],
  ];
  const header = fields.flatMap(([width, ...values]) => values.map((value) => String(value).padEnd(width))).join('');
  const records = Array.from({ length: holter.seconds }, (_, second) => {
    const press = presses.includes(second) ? `+${second}\x14Patient button\x14\0` : '';
    const notes = Buffer.from(`+${second}\x14\x14\0${press}`.padEnd(noteBytes, '\0'));
    return [bytes.subarray(2 * rate * second, 2 * rate * (second + 1)), notes];
  });
  return { name: 'holter.edf', bytes: Buffer.concat([Buffer.from(header), ...records.flat()]) };
}
