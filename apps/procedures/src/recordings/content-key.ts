import type { AbpReading } from '@beatbox/contracts';
import type { Recording } from '@beatbox/signals';
import { createHash } from 'node:crypto';

// A hash of measurements alone, which is the same in any file and under any name or date.

/** With fewer different values, as from a flat line or a handful of readings, two patients could agree by chance. */
const LEAST_VALUES = 10;
const SECONDS = 10;

function keyOf(values: number[]): string | undefined {
  return new Set(values).size < LEAST_VALUES ? undefined : createHash('sha256').update(values.join()).digest('hex');
}

export function keyOfReadings(readings: readonly AbpReading[]): string | undefined {
  return keyOf(readings.flatMap(({ systolic, diastolic }) => (systolic && diastolic ? [systolic, diastolic] : [])));
}

/** From the middle of the first lead, as the start may be a calibration signal. */
export async function keyOfSamples(recording: Recording): Promise<string | undefined> {
  const count = Math.min(recording.sampleCount, Math.round(SECONDS * recording.sampleRate));
  const [lead] = await recording.read(Math.floor((recording.sampleCount - count) / 2), count);
  return keyOf(Array.from(lead, (millivolts) => Math.round(millivolts * 1000)));
}
