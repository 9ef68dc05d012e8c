import { codeOf, seconds } from './types';
import type { Notice } from '../../recording/notices';
import { compactTime, startFrom } from '../times';
import { attributeAt, select, type XmlElement } from '../xml';

const CLOCK_LENGTH = 'YYYY-MM-DDTHH:mm:ss'.length;

export function timeSequence(set: XmlElement): XmlElement | undefined {
  return select(set, 'component/sequence').find((sequence) => codeOf(sequence).startsWith('TIME_'));
}

/** What marks the first sample is preferred. An interval may also be given by its centre alone, or by its end. */
export function startedAt(
  root: XmlElement,
  series: XmlElement,
  lengthSeconds: number,
  notices: Notice[],
): string | undefined {
  const stated = (from: XmlElement, path: string): string | undefined => compactTime(attributeAt(from, path, 'value'));
  const start =
    compactTime(seriesStart(series)) ??
    stated(series, 'effectiveTime/center') ??
    stated(root, 'effectiveTime/low') ??
    stated(root, 'effectiveTime/center') ??
    stated(root, 'effectiveTime') ??
    earlier(stated(series, 'effectiveTime/high') ?? stated(root, 'effectiveTime/high'), lengthSeconds);
  const times = [...select(root, 'effectiveTime'), ...select(series, 'effectiveTime')].flatMap((one) => [
    one,
    ...one.children,
  ]);
  const clocks = select(series, 'component/sequenceSet')
    .map(timeSequence)
    .filter((one) => one && codeOf(one) === 'TIME_ABSOLUTE');
  return startFrom(start, [...times.map(({ attributes }) => attributes['value']), ...clocks.map(headOf)], notices);
}

/** The time stamp from which relative times count. */
export function seriesStart(series: XmlElement): string | undefined {
  const heads = select(series, 'component/sequenceSet').map((set) => headOf(timeSequence(set)));
  return [
    attributeAt(series, 'effectiveTime/low', 'value'),
    attributeAt(series, 'effectiveTime', 'value'),
    ...heads.sort(),
  ].find(compactTime);
}

/** Seconds from the start of the series to the first sample of a set, whose time may be absolute or relative. */
export function delayOf(time: XmlElement, start: string | undefined): number {
  const head = headOf(time);
  return (compactTime(head) ? clockSeconds(head) - clockSeconds(start) : seconds(time, 'value/head')) || 0;
}

function headOf(time: XmlElement | undefined): string | undefined {
  return attributeAt(time, 'value/head', 'value');
}

/** One clock made every stamp, so an offset from UTC that only some of them carry must not part them. */
function clockSeconds(stamp = ''): number {
  return Date.parse(`${compactTime(stamp)?.slice(0, CLOCK_LENGTH)}Z`) / 1000 + Number(/\.\d+/.exec(stamp)?.[0] ?? 0);
}

function earlier(time: string | undefined, bySeconds: number): string | undefined {
  if (!time) return undefined;
  const date = new Date(Date.parse(`${time.slice(0, CLOCK_LENGTH)}Z`) - Math.round(bySeconds) * 1000);
  if (!(date.getUTCFullYear() >= 1900 && date.getUTCFullYear() < 2200)) return undefined;
  return date.toISOString().slice(0, CLOCK_LENGTH) + time.slice(CLOCK_LENGTH);
}
