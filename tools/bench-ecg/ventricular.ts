import { measureEcg, readWfdbAnnotations, type Recording } from '@beatbox/signals';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openWfdb } from './cases';

const WINDOWS_OF_A_RECORD = 12;

/** No database of resting ECGs has lethal rhythms, so ten-second windows of vfdb's monitor leads stand in for them. */
export async function reportVentricular(folder: string): Promise<void> {
  const database = join(folder, 'vfdb');
  if (!existsSync(database)) return;
  const counts = { windows: 0, givenARhythm: 0 };
  for (const file of readdirSync(database).filter((name) => name.endsWith('.atr'))) {
    const recording = await openWfdb(join(database, file.replace('.atr', '')));
    const length = 10 * recording.sampleRate;
    const rhythms = readWfdbAnnotations(readFileSync(join(database, file))).filter(({ aux }) => aux.startsWith('('));
    const starts = rhythms.flatMap(({ aux, sample }, index) => {
      const samples = (rhythms.at(index + 1)?.sample ?? recording.sampleCount) - sample;
      return /^\(V[FT]/.test(aux) ? Array.from({ length: samples / length }, (_, at) => sample + at * length) : [];
    });
    for (const first of starts.filter((_, index) => index % Math.ceil(starts.length / WINDOWS_OF_A_RECORD) === 0)) {
      const read: Recording['read'] = (offset, count) => recording.read(first + offset, count);
      const { pattern } = await measureEcg({ ...recording, sampleCount: length, read });
      counts.windows++;
      counts.givenARhythm += Number(pattern?.rhythm != null);
    }
  }
  console.log('Ventricular tachycardia, flutter and fibrillation, which must not be called sinus or atrial', counts);
}
