import type { EcgMeasurements } from '@beatbox/contracts';
import { codeOf, isTypicalBeat, LEAD_PREFIX, seconds } from './types';
import type { Notice } from '../../recording/notices';
import { cartValues } from '../cart-values';
import { decimal } from '../fields';
import { attributeAt, descendants, select, textAt, type XmlElement } from '../xml';

/** Bazett's comes first among the named formulas, as it is the one that BeatBox measures by. */
const QTC = ['QTC', 'QTCB', 'QTC_BAZETT', 'QTCF', 'QTCH'];

/** Values for the whole ECG stand on the rhythm or on a representative beat. Those of one lead are never taken. */
export function cartOf(root: XmlElement, rhythm: XmlElement, notices: Notice[]): EcgMeasurements | undefined {
  const all = select(root, 'component/series');
  // Beside several rhythms, a beat does not say which of them it represents.
  const beside = all.every((one) => one === rhythm || isTypicalBeat(one)) ? all.filter((one) => one !== rhythm) : [];
  const series = [rhythm, ...select(rhythm, 'derivation/derivedSeries'), ...beside];
  const from = (byPerson: boolean): EcgMeasurements | undefined =>
    valuesOf(
      series.flatMap((one) => candidates(one, one === rhythm || codeOf(one) === 'RHYTHM', byPerson)),
      notices,
    );
  // A reader may have measured again. Their set counts only where no other has values, and the two are never mixed.
  return from(false) ?? from(true);
}

interface Candidate {
  readonly annotation: XmlElement;
  readonly name: string;
  /** It covers a stretch of the rhythm, which may be all of it or a single beat. */
  readonly partial: boolean;
}

function candidates(series: XmlElement, isRhythm: boolean, byPerson: boolean): Candidate[] {
  const found: Candidate[] = [];
  const visit = (parent: XmlElement): void => {
    for (const annotation of select(parent, 'component/annotation')) {
      const bounds = select(annotation, 'support/supportingROI/component/boundary').map(codeOf);
      // A region holds for all that is nested in its annotation.
      if (bounds.some((code) => code.startsWith(LEAD_PREFIX))) continue;
      const partial = isRhythm && (bounds.length > 0 || codeOf(annotation).startsWith('MDC_ECG_BEAT'));
      found.push({ annotation, partial, name: codeOf(annotation).replace(/^(MDC|MINDRAY)_ECG_|_GL$/g, '') });
      if (!partial) visit(annotation);
    }
  };
  select(series, 'subjectOf/annotationSet')
    .filter((set) => isByPerson(set) === byPerson)
    .forEach(visit);
  return found;
}

function isByPerson(set: XmlElement): boolean {
  const has = (kind: string): boolean => select(set, `author/assignedEntity/assignedAuthorType/${kind}`).length > 0;
  return has('assignedPerson') && !has('assignedDevice');
}

function valuesOf(found: Candidate[], notices: Notice[]): EcgMeasurements | undefined {
  const named = (names: string[]): XmlElement[] =>
    names
      .flatMap((name) => found.filter((one) => one.name === name))
      .sort((a, b) => Number(a.partial) - Number(b.partial))
      .map(({ annotation }) => annotation);
  const numbers = (...names: string[]): number[] =>
    named(names).map((annotation) => decimal(attributeAt(annotation, 'value', 'value')));
  // An annotation may have no value of its own, or a negative one for what was not measured.
  const milliseconds = (...names: string[]): number =>
    named(names.map((name) => `TIME_PD_${name}`))
      .map((annotation) => intervalMs(annotation, notices))
      .find((value) => value > 0) ?? NaN;
  return cartValues(
    {
      heartRate: numbers('HEART_RATE').find((value) => value > 0) ?? 60_000 / milliseconds('RR'),
      prMs: milliseconds('PR', 'PQ'),
      qrsMs: milliseconds('QRS'),
      qtMs: milliseconds('QT'),
      qtcMs: milliseconds(...QTC),
      axisDegrees: numbers('ANGLE_QRS_FRONT', 'QRS_AXIS').find((value) => Math.abs(value) <= 360),
    },
    notices,
  );
}

/** No interval of an ECG lasts as long as this many seconds, or as few milliseconds. */
const SECONDS_BELOW = 10;

function intervalMs(annotation: XmlElement, notices: Notice[]): number {
  const value = seconds(annotation, 'value', SECONDS_BELOW) * 1000;
  if (Number.isNaN(value) && decimal(attributeAt(annotation, 'value', 'value')) > 0) {
    notices.push({
      code: 'cart-value-unusable',
      text: "One of the cart's intervals is in no unit of time, and was left out.",
    });
  }
  return value;
}

/** A person's statements count only where the cart made none. */
export function statementsOf(root: XmlElement): string[] {
  const from = (byPerson: boolean): string[] =>
    descendants(root, 'annotationSet')
      .filter((set) => isByPerson(set) === byPerson)
      .flatMap((set) => descendants(set, 'annotation'))
      .filter((annotation) => /_INTERPRETATION(_STATEMENT|_SUMMARY)?$/.test(codeOf(annotation)))
      .flatMap((annotation) => textAt(annotation, 'value') ?? attributeAt(annotation, 'value', 'displayName') ?? []);
  const own = from(false);
  return [...new Set(own.length > 0 ? own : from(true))];
}
