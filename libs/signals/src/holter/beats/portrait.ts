import { clamp, firstAtOrAfter } from '../numbers';
import { samples } from './block';
import { weighLeads, type Complex } from './families';
import type { Lead } from './lead';

/** The mean of a family's beats from before the P wave to the T wave, for each lead. */
export interface Portrait {
  leads: Float32Array[];
  slopes: Float32Array[];
  weights: Float32Array;
}

type Span = readonly [from: number, length: number];

const BEFORE = samples(0.34);
const LENGTH = BEFORE + samples(0.42);
const LARGEST_SHIFT = samples(0.056);
const P_WAVE: Span = [LARGEST_SHIFT, samples(0.2)];
const QRS: Span = [BEFORE - samples(0.1), samples(0.216)];
const T_WAVE: Span = [BEFORE + samples(0.08), samples(0.28)];
const STROKE: Span = [BEFORE - samples(0.13), samples(0.21)];
const MOST_BEATS = 48;

export function portrayFamily(leads: readonly Lead[], members: readonly Complex[]): Portrait {
  const means = Array.from(leads, () => new Float32Array(LENGTH));
  const weights = new Float32Array(leads.length);
  const own = new Float32Array(leads.length);
  const count = Math.min(members.length, MOST_BEATS);
  for (let i = 0; i < count; i++) {
    const member = members[Math.floor((i * members.length) / count)];
    weighLeads(leads, member.at, own);
    for (let lead = 0; lead < leads.length; lead++) {
      weights[lead] += own[lead] / count;
      addBeat(means[lead], leads[lead].shape, Math.round(member.centre) - BEFORE, own[lead]);
    }
  }
  means.forEach((sum, lead) => divide(sum, weights[lead] * count || 1));
  return { leads: means, weights, slopes: Array.from(means, slopesOf) };
}

function addBeat(sum: Float32Array, shape: Float32Array, from: number, weight: number): void {
  const last = shape.length - 1;
  for (let i = 0; i < LENGTH; i++) sum[i] += weight * shape[Math.max(0, Math.min(last, (from | 0) + i))];
}

function divide(values: Float32Array, by: number): void {
  for (let i = 0; i < LENGTH; i++) values[i] /= by;
}

function slopesOf(values: Float32Array): Float32Array {
  const slopes = new Float32Array(LENGTH);
  for (let i = 1; i < LENGTH; i++) slopes[i] = values[i] - values[i - 1];
  return slopes;
}

/** The variances of two stretches, and their covariance. */
class Moments {
  own = 1e-12;
  other = 1e-12;
  cross = 0;

  add(weight: number, x: Float32Array, y: Float32Array, from: number, length: number, shift: number): this {
    let sumX = 0;
    let sumY = 0;
    let squaresX = 0;
    let squaresY = 0;
    let product = 0;
    for (let i = from; i < from + length; i++) {
      const a = x[i + shift];
      const b = y[i];
      sumX += a;
      sumY += b;
      squaresX += a * a;
      squaresY += b * b;
      product += a * b;
    }
    this.own += weight * Math.max(0, squaresX - (sumX * sumX) / length);
    this.other += weight * Math.max(0, squaresY - (sumY * sumY) / length);
    this.cross += weight * (product - (sumX * sumY) / length);
    return this;
  }

  get correlation(): number {
    return this.cross / Math.sqrt(this.own * this.other);
  }
}

function compare(a: Float32Array[], b: Float32Array[], weights: Float32Array, span: Span, shift = 0): Moments {
  const moments = new Moments();
  for (let lead = 0; lead < weights.length; lead++)
    moments.add(weights[lead], a[lead], b[lead], span[0], span[1], shift);
  return moments;
}

/** Amplitude over slope, in samples. It grows with the QRS duration, and needs no onset or end to be found. */
export function breadth({ leads, slopes, weights }: Portrait): number {
  return Math.sqrt(compare(leads, leads, weights, QRS).own / compare(slopes, slopes, weights, QRS).own);
}

/**
 * Where the first steep stroke lies, in samples from the portrait's centre. The envelope of a broad complex can peak
 * at either end, so this is the point to time beats of different families by.
 */
export function firstStroke({ slopes, weights }: Portrait): number {
  const [from, length] = STROKE;
  const sums = new Float64Array(length + 1);
  for (let i = 0; i < length; i++) {
    sums[i + 1] = sums[i];
    for (let lead = 0; lead < slopes.length; lead++) sums[i + 1] += weights[lead] * slopes[lead][from + i] ** 2;
  }
  const target = 0.25 * sums[length];
  const end = firstAtOrAfter(sums, target);
  return end === 0 ? 0 : from - BEFORE + end - (sums[end] - target) / (sums[end] - sums[end - 1]);
}

/** As between a complex and its family's template: 0 for the same QRS, 1 for unrelated ones. */
export function distanceBetween(one: Portrait, other: Portrait, shift: number): number {
  const weights = one.weights.map((weight, lead) => Math.min(weight, other.weights[lead]));
  const moments = compare(one.leads, other.leads, weights, QRS, clamp(shift, -LARGEST_SHIFT, LARGEST_SHIFT));
  return 1 - (2 * moments.cross) / (moments.own + moments.other);
}

export interface Contrast {
  /** Correlation of the QRS complexes. */
  likeness: number;
  /** The highest such correlation in one lead of fair quality. An artefact seldom spoils every lead at once. */
  bestLeadLikeness: number;
  /** Correlation of their slopes, which a moving baseline hardly changes. */
  slopeLikeness: number;
  /** Logarithms of the ratios of amplitude and of breadth. */
  taller: number;
  broader: number;
  /** How far the ST segment and T wave differ, as a share of the normal QRS amplitude. */
  repolarisation: number;
  /** Correlation of the stretches that hold the P wave. */
  pLikeness: number;
  /** How many samples later than the normal complex this one lies in its portrait. */
  shift: number;
}

export function contrast(portrait: Portrait, normal: Portrait): Contrast {
  const weights = normal.weights.map((weight, lead) => Math.min(weight, portrait.weights[lead]));
  let shift = 0;
  let qrs = compare(portrait.leads, normal.leads, weights, QRS);
  for (let by = -LARGEST_SHIFT; by <= LARGEST_SHIFT; by++) {
    const shifted = compare(portrait.leads, normal.leads, weights, QRS, by);
    if (shifted.cross > qrs.cross) [qrs, shift] = [shifted, by];
  }
  const [before, after] = [-1, 1].map((by) => compare(portrait.leads, normal.leads, weights, QRS, shift + by).cross);
  const fraction = clamp((before - after) / (2 * (before - 2 * qrs.cross + after)) || 0, -0.5, 0.5);
  let bestLeadLikeness = qrs.correlation;
  weights.forEach((weight, lead) => {
    const own = new Moments().add(weight, portrait.leads[lead], normal.leads[lead], ...QRS, shift);
    const fair = own.other > qrs.other / weights.length / 5;
    if (fair) bestLeadLikeness = Math.max(bestLeadLikeness, (2 * own.cross) / (own.own + own.other));
  });
  const slopes = compare(portrait.slopes, normal.slopes, weights, QRS, shift);
  const t = compare(portrait.leads, normal.leads, weights, T_WAVE, shift);
  return {
    likeness: qrs.correlation,
    bestLeadLikeness,
    slopeLikeness: slopes.correlation,
    taller: Math.log(qrs.own / qrs.other) / 2,
    broader: Math.log(qrs.own / slopes.own / (qrs.other / slopes.other)) / 2,
    repolarisation: Math.sqrt(Math.max(0, t.own + t.other - 2 * t.cross) / qrs.other),
    pLikeness: compare(portrait.slopes, normal.slopes, weights, P_WAVE, shift).correlation,
    shift: shift + fraction,
  };
}
