import type { AbpEdit } from '@beatbox/contracts';
import { describe, expect, it } from '@jest/globals';
import { editAbp } from './edit-abp';
import { abpFindings } from './findings';

const ZONE = 'Australia/Brisbane';
const at = (hour: number): string => new Date(Date.UTC(2026, 2, 1, hour - 10)).toISOString();
const attempt = (hour: number, systolic: number | null) => ({
  at: at(hour),
  systolic,
  diastolic: systolic && 80,
  heartRate: 70,
  awake: true,
});
const analysis = abpFindings(
  [attempt(10, 130), attempt(12, 140), attempt(12, 240), attempt(15, null), attempt(23, 110)],
  { timeZone: ZONE, thresholds: 'european' },
);
const after = (...edits: AbpEdit[]) => editAbp(analysis, edits, ZONE);

describe('editAbp', () => {
  const outlier = { at: at(12), repeat: 1 };

  it('leaves an excluded reading out of every figure, and keeps it with its reason', () => {
    const edited = after({ op: 'exclude-reading', ...outlier, reason: 'Cuff slipped' });
    expect(edited).toMatchObject({
      attempts: 5,
      successPercent: 60,
      overall: { readings: 3, mean: { systolic: 126.7 } },
    });
    expect(edited.readings[2]).toMatchObject({ systolic: 240, excludedBecause: 'Cuff slipped' });
  });

  it('gives the first findings once the reading is included again', () => {
    expect(after({ op: 'exclude-reading', ...outlier, reason: 'Slip' }, { op: 'include-reading', ...outlier })).toEqual(
      analysis,
    );
  });

  it('puts sleep times, in the lab’s zone, in place of the awake flag', () => {
    const edited = after({ op: 'set-sleep-times', sleep: '22:30', wake: '10:30' });
    expect(edited.readings.map(({ night }) => night)).toEqual([true, false, false, false, true]);
    expect(edited).toMatchObject({
      nightFrom: 'diary',
      night: { mean: { systolic: 120 } },
      dipping: { systolic: { class: 'extreme-dipper' } },
    });
  });

  it.each<[AbpEdit, string]>([
    [{ op: 'exclude-reading', at: at(11), reason: 'None' }, 'no reading at that time'],
    [{ op: 'exclude-reading', at: at(15), reason: 'Failed' }, 'That reading failed'],
    [{ op: 'include-reading', at: at(10) }, 'not excluded'],
    [{ op: 'set-sleep-times', sleep: '22:00', wake: '22:00' }, 'must differ'],
  ])('refuses %j', (edit, message) => {
    expect(() => after(edit)).toThrow(message);
  });
});
