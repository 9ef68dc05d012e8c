import type { AbpFindings, EcgFindings, Findings } from '@beatbox/contracts';
import { holterDraft } from './holter-draft';
import { counted, figure, listed, type Sentence } from './wording';

/** The findings in sentences. It says what was found, and leaves every judgement to the doctor. */
export function firstDraft(findings: Findings | null): string {
  return (
    sentencesOf(findings)
      .flatMap((sentence) =>
        sentence ? `${sentence[0].toUpperCase()}${sentence.slice(1).replace(/(?<![.!?])$/, '.')}` : [],
      )
      // An ECG's page has room for few lines beneath the tracing.
      .join(findings?.type === 'ecg' ? ' ' : '\n')
  );
}

function sentencesOf(findings: Findings | null): Sentence[] {
  switch (findings?.type) {
    case 'holter':
      return holterDraft(findings);
    case 'ecg':
      return ecgDraft(findings);
    case 'abp':
      return abpDraft(findings);
    case 'supplied':
      return [findings.summary];
    case undefined:
      return [];
  }
}

function ecgDraft({ statements = [], measured }: EcgFindings): Sentence[] {
  const value = (label: string, amount: number | null | undefined, unit: string): Sentence =>
    amount != null && `${label} ${amount}${unit}`;
  return [
    ...statements.map(({ text }) => text),
    listed([
      value('rate', measured?.heartRate, ' bpm'),
      value('PR', measured?.prMs, ' ms'),
      value('QRS', measured?.qrsMs, ' ms'),
      value('QT', measured?.qtMs, ' ms'),
      value('QTc', measured?.qtcFridericiaMs, ' ms (Fridericia)') || value('QTc', measured?.qtcMs, ' ms (Bazett)'),
      value('axis', measured?.axisDegrees, '°'),
    ]),
  ];
}

function abpDraft({
  valid,
  invalidBecause,
  overall,
  day,
  night,
  dipping,
  attempts,
  readings,
}: AbpFindings): Sentence[] {
  const excluded = readings.filter((reading) => reading.excludedBecause).length;
  // The decimal keeps a mean of 134.6 from reading as 135 and "below".
  const pressure = ({ systolic, diastolic }: AbpFindings['day']['threshold']): string =>
    `${figure(systolic, 1)}/${figure(diastolic, 1)}`;
  return [
    !valid && `The study is not valid (${invalidBecause.join('. ')})`,
    `${figure(overall.readings)} of ${counted(attempts, 'reading')} were used${excluded > 0 ? `, with ${figure(excluded)} excluded` : ''}`,
    ...Object.entries({ overall, day, night }).map(
      ([name, { mean, threshold, aboveThreshold }]) =>
        mean &&
        `${name} mean ${pressure(mean)} mmHg, ${aboveThreshold ? 'at or above' : 'below'} the threshold of ${pressure(threshold)}`,
    ),
    dipping &&
      `Systolic dip ${figure(dipping.systolic.ratio * 100, 1)}% (${dipping.systolic.class.replace('extreme-', 'extreme ')})`,
  ];
}
