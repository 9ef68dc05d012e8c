import type { AbpFindings, AbpReading, AbpThresholdSet } from '@beatbox/contracts';
import { DateTime } from 'luxon';
import type { AbpAttempt } from './read-abp';
import { zoneNamed } from './timeline';

export interface AbpFindingsOptions {
  timeZone: string;
  thresholds: AbpThresholdSet;
  /** When the patient went to sleep and woke, each `HH:mm` in the lab's zone. */
  diary?: { sleep: string; wake: string };
}

type Period = AbpFindings['overall'];
type Dip = NonNullable<AbpFindings['dipping']>['systolic'];
type Successful = AbpReading & { systolic: number; diastolic: number };

const THRESHOLDS = {
  european: { overall: [130, 80], day: [135, 85], night: [120, 70] },
  us: { overall: [125, 75], day: [130, 80], night: [110, 65] },
} as const;
const CLOCK_NIGHT = { sleep: '22:00', wake: '06:00' };
const MIN_SUCCESS_PERCENT = 70;
const MIN_DAY_READINGS = 20;
const MIN_NIGHT_READINGS = 7;

export function abpFindings(attempts: readonly AbpAttempt[], options: AbpFindingsOptions): AbpFindings {
  const { thresholds, diary } = options;
  const isInBed = inBed(diary ?? CLOCK_NIGHT, options.timeZone);
  const readings = attempts.map(({ at, systolic, diastolic, heartRate, awake }): AbpReading => {
    return { at, systolic, diastolic, heartRate, night: awake === undefined ? isInBed(at) : !awake };
  });
  const nightFrom = attempts.some(({ awake }) => awake !== undefined) ? 'awake-flag' : diary ? 'diary' : 'clock';
  return abpFigures({ readings, thresholds, nightFrom, sleepTimes: nightFrom === 'diary' ? diary : undefined });
}

export function inBed(
  { sleep, wake }: NonNullable<AbpFindings['sleepTimes']>,
  timeZone: string,
): (at: string) => boolean {
  const zone = zoneNamed(timeZone);
  return (at) => {
    const time = DateTime.fromISO(at, { zone }).toISOTime()?.slice(0, 5) ?? '';
    return sleep <= wake ? time >= sleep && time < wake : time >= sleep || time < wake;
  };
}

/** Every figure of a study, from its readings. */
export function abpFigures({
  readings,
  thresholds,
  nightFrom,
  sleepTimes,
}: Pick<AbpFindings, 'readings' | 'thresholds' | 'nightFrom' | 'sleepTimes'>): AbpFindings {
  const successful = readings.filter(
    (one): one is Successful => one.systolic !== null && one.diastolic !== null && !one.excludedBecause,
  );
  const day = successful.filter((reading) => !reading.night);
  const night = successful.filter((reading) => reading.night);
  // Rounded down, so that a study that falls short never shows 70%.
  const successPercent = readings.length === 0 ? 0 : Math.floor((1000 * successful.length) / readings.length) / 10;
  const invalidBecause = [
    successPercent < MIN_SUCCESS_PERCENT &&
      `${successPercent}% of attempts succeeded; ${MIN_SUCCESS_PERCENT}% are needed`,
    day.length < MIN_DAY_READINGS && `Day readings: ${day.length}; ${MIN_DAY_READINGS} are needed`,
    night.length < MIN_NIGHT_READINGS && `Night readings: ${night.length}; ${MIN_NIGHT_READINGS} are needed`,
  ].filter((reason) => reason !== false);

  return {
    type: 'abp',
    thresholds,
    nightFrom,
    ...(sleepTimes && { sleepTimes }),
    attempts: readings.length,
    successPercent,
    valid: invalidBecause.length === 0,
    invalidBecause,
    overall: period(successful, THRESHOLDS[thresholds].overall),
    day: period(day, THRESHOLDS[thresholds].day),
    night: period(night, THRESHOLDS[thresholds].night),
    dipping:
      day.length > 0 && night.length > 0
        ? { systolic: dip(day, night, 'systolic'), diastolic: dip(day, night, 'diastolic') }
        : null,
    readings,
  };
}

function meanOf(readings: readonly Successful[], value: 'systolic' | 'diastolic' | 'heartRate'): number {
  const values = readings.map((reading) => reading[value]).filter((one) => one !== null);
  return values.reduce((sum, one) => sum + one, 0) / values.length;
}

function rounded(value: number, places: number): number {
  return Math.round(value * 10 ** places) / 10 ** places + 0;
}

function period(readings: readonly Successful[], [systolic, diastolic]: readonly [number, number]): Period {
  const threshold = { systolic, diastolic };
  if (readings.length === 0) return { readings: 0, mean: null, threshold, aboveThreshold: null };
  const mean = {
    systolic: rounded(meanOf(readings, 'systolic'), 1),
    diastolic: rounded(meanOf(readings, 'diastolic'), 1),
    heartRate: rounded(meanOf(readings, 'heartRate'), 1) || null,
  };
  const aboveThreshold = mean.systolic >= systolic || mean.diastolic >= diastolic;
  return { readings: readings.length, mean, threshold, aboveThreshold };
}

function dip(day: readonly Successful[], night: readonly Successful[], pressure: 'systolic' | 'diastolic'): Dip {
  // Unrounded, 1 − 108 ÷ 120 falls just short of 10%.
  const ratio = rounded(1 - meanOf(night, pressure) / meanOf(day, pressure), 9);
  return { ratio, class: ratio < 0 ? 'riser' : ratio < 0.1 ? 'non-dipper' : ratio < 0.2 ? 'dipper' : 'extreme-dipper' };
}
