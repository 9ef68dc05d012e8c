import type { ComparedFigure, Findings } from '@beatbox/contracts';

type Value = number | null | undefined;
type Figure = [name: string, label: string, unit: string, value: Value];

function figuresOf(findings: Findings | null): Figure[] {
  switch (findings?.type) {
    case 'holter': {
      const { durationSeconds, ventricular, supraventricular, pauses, atrialFibrillation, atrialFlutter } = findings;
      return [
        ['duration', 'Duration', 'h', durationSeconds / 3600],
        ['unreadable', 'Unreadable', '%', findings.unreadablePercent],
        ...rates(findings.heartRate),
        ['ve-burden', 'Ventricular burden', '%', ventricular.burdenPercent],
        ['ve-runs', 'Ventricular runs', '', ventricular.runs],
        ['sve-burden', 'Supraventricular burden', '%', supraventricular.burdenPercent],
        ['sve-runs', 'Supraventricular runs', '', supraventricular.runs],
        [
          'af-burden',
          'Atrial fibrillation or flutter',
          '%',
          atrialFibrillation.burdenPercent + (atrialFlutter?.burdenPercent ?? 0),
        ],
        ['vf-episodes', 'Ventricular fibrillation episodes', '', findings.ventricularFibrillation?.episodes],
        ['pauses', 'Pauses', '', pauses.count],
        ['longest-pause', 'Longest pause', 's', pauses.longestSeconds],
        ['paced-burden', 'Paced', '%', findings.paced?.burdenPercent],
        ['sdnn', 'SDNN', 'ms', findings.variability?.sdnnMs],
      ];
    }
    case 'supplied':
      return rates(findings.heartRate);
    case 'ecg': {
      const { measured } = findings;
      return [
        ['rate', 'Heart rate', 'bpm', measured?.heartRate],
        ['pr', 'PR', 'ms', measured?.prMs],
        ['qrs', 'QRS', 'ms', measured?.qrsMs],
        ['qt', 'QT', 'ms', measured?.qtMs],
        ['qtc', 'QTc Bazett', 'ms', measured?.qtcMs],
        ['qtc-fridericia', 'QTc Fridericia', 'ms', measured?.qtcFridericiaMs],
        ['axis', 'QRS axis', '°', measured?.axisDegrees],
      ];
    }
    case 'abp': {
      const periods = Object.entries({ Overall: findings.overall, Day: findings.day, Night: findings.night });
      return [
        ...periods.flatMap(([period, { mean }]) =>
          (['systolic', 'diastolic'] as const).map((name): Figure => [
            `${period.toLowerCase()}-${name}`,
            `${period} ${name}`,
            'mmHg',
            mean?.[name],
          ]),
        ),
        ['systolic-dip', 'Systolic dip', '%', findings.dipping && findings.dipping.systolic.ratio * 100],
        ['mean-rate', 'Mean rate', 'bpm', findings.overall.mean?.heartRate],
        ['readings-ok', 'Successful readings', '%', findings.successPercent],
      ];
    }
    case undefined:
      return [];
  }
}

/** A Holter with no beats to follow gives its rates as 0, which is no measurement. */
function rates(heartRate?: { min: number; mean: number; max: number }): Figure[] {
  return [
    ['mean-rate', 'Mean rate', 'bpm', heartRate?.mean || null],
    ['min-rate', 'Lowest rate', 'bpm', heartRate?.min || null],
    ['max-rate', 'Highest rate', 'bpm', heartRate?.max || null],
  ];
}

const rounded = (value: Value): number | null => (value == null ? null : Number(value.toFixed(2)) + 0);

/** Every figure that either study has. One that the other lacks has no change: it was not found to be zero. */
export function compareFigures(earlier: Findings | null, current: Findings | null): ComparedFigure[] {
  const [before, now] = [figuresOf(earlier), figuresOf(current)];
  const valueIn = (figures: Figure[], name: string): number | null =>
    rounded(figures.find(([one]) => one === name)?.[3]);
  return (now.length >= before.length ? now : before).flatMap(([name, label, unit]) => {
    const [from, to] = [valueIn(before, name), valueIn(now, name)];
    if (from === null && to === null) return [];
    const difference = from === null || to === null ? null : to - from;
    const change = difference !== null && name === 'axis' ? ((difference + 540) % 360) - 180 : difference;
    return { name, label, unit, earlier: from, current: to, change: rounded(change) };
  });
}
