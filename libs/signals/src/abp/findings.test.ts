import { readFileSync } from 'node:fs';
import { AbpFindings } from '@beatbox/contracts';
import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { describe, expect, it } from '@jest/globals';
import { fileSource } from '../recording';
import { abpFindings } from './findings';
import { readAbp, type AbpAttempt } from './read-abp';

const options = { timeZone: 'Australia/Brisbane', thresholds: 'european' } as const;

function attempts(count: number, time: string, systolic: number | null, diastolic = 70): AbpAttempt[] {
  const at = new Date(`2024-06-01T${time}+10:00`).toISOString();
  return Array<AbpAttempt>(count).fill({ at, systolic, diastolic: systolic && diastolic, heartRate: null });
}

describe('ABP findings', () => {
  it('take the night from the flag, else the diary, else the lab’s clock', () => {
    const study = ['21:59', '22:00', '05:59', '06:00'].flatMap((time) => attempts(1, time, 120));
    const nights = ({ nightFrom, readings }: AbpFindings): unknown[] => [
      nightFrom,
      ...readings.map(({ night }) => night),
    ];
    const withDiary = { ...options, diary: { sleep: '01:00', wake: '08:00' } };
    const flagged = study.map((attempt, index) => ({ ...attempt, awake: index > 0 }));
    expect(nights(abpFindings(study, options))).toEqual(['clock', false, true, true, false]);
    expect(nights(abpFindings(study, withDiary))).toEqual(['diary', false, false, true, true]);
    expect(nights(abpFindings(flagged, withDiary))).toEqual(['awake-flag', true, false, false, false]);
  });

  it.each([
    [121, 'riser'],
    [120, 'non-dipper'],
    [109, 'non-dipper'],
    [108, 'dipper'],
    [97, 'dipper'],
    [96, 'extreme-dipper'],
  ])('class a night of %d after a day of 120 as %s', (night, wanted) => {
    const study = [...attempts(1, '12:00', 120), ...attempts(1, '23:00', night)];
    expect(abpFindings(study, options).dipping?.systolic.class).toBe(wanted);
  });

  it.each([
    [21, 7, 12, []],
    [20, 7, 0, []],
    [21, 7, 13, [/68.2%/]],
    [19, 6, 0, [/Day/, /Night/]],
  ])('judge %d day, %d night and %d failed readings', (day, night, failed, reasons) => {
    const study = [
      ...attempts(day, '12:00', 120),
      ...attempts(night, '23:00', 110),
      ...attempts(failed, '13:00', null),
    ];
    expect(abpFindings(study, options)).toMatchObject({
      valid: reasons.length === 0,
      invalidBecause: reasons.map((reason) => expect.stringMatching(reason)),
    });
  });

  it('hold each mean against the lab’s thresholds, which either pressure can reach', () => {
    const study = [...attempts(1, '12:00', 132, 70), ...attempts(1, '23:00', 100, 70)];
    const above = ({ overall, day, night }: AbpFindings): unknown[] =>
      [overall, day, night].map((one) => one.aboveThreshold);
    expect(above(abpFindings(study, options))).toEqual([false, false, true]);
    expect(above(abpFindings(study, { ...options, thresholds: 'us' }))).toEqual([false, true, true]);
  });

  it('still report a study in which every reading failed', () => {
    const findings = AbpFindings.parse(abpFindings(attempts(3, '12:00', null), options));
    expect(findings).toMatchObject({ attempts: 3, valid: false, overall: { mean: null }, dipping: null });
  });
});

(hasSharedData ? describe : describe.skip)('the HYPNOS studies', () => {
  const classes: Record<string, string> = { reverse: 'riser', extreme: 'extreme-dipper' };

  it.each([1, 2, 3, 4])('give the published dipping values of study %d', async (row) => {
    const published = readFileSync(sharedData('abp/hypnos_expected.csv'), 'utf8').split(/\r?\n/)[row];
    const [id, visit, asleep, awake, ...dips] = published.split(',');
    const file = await fileSource(sharedData(`abp/hypnos_${id}_${visit}.csv`));
    const { day, night, dipping } = abpFindings(await readAbp(file, options), options);
    expect([night.readings, day.readings]).toEqual([Number(asleep), Number(awake)]);
    [dipping!.systolic, dipping!.diastolic].forEach((dip, index) => {
      const [ratio, name] = dips.slice(2 * index);
      expect([dip.ratio.toPrecision(3), dip.class]).toEqual([ratio, classes[name] ?? name]);
    });
  });
});
