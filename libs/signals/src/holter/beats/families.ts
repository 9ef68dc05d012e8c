import { cellOf, samples } from './block';
import type { Peak } from './peaks';
import { leadWeight, type Lead } from './lead';

/** A window on each lead, one after another, with its mean removed; and how far each lead can be trusted. */
export interface Shape {
  values: Float32Array;
  weights: Float32Array;
}

/** Beats of one shape. Its template is their running mean. */
export interface Family {
  template: Shape;
  size: number;
}

export interface Complex extends Peak {
  /** How far it lies from its family's template; NaN for the first of its family. */
  distance: number;
  /** Where the complex fits its family's template best, to a fraction of a sample. */
  centre: number;
  family: Family;
}

export const HALF_WINDOW = samples(0.11);
export const WINDOW = 2 * HALF_WINDOW + 1;
const SAME_FAMILY = 0.1;
const MOST_OPEN_FAMILIES = 24;
const TEMPLATE_MEMORY = 30;
const LARGEST_SHIFT = 6;

/** Noise seldom takes the same shape four times. */
export const recurs = (complex: Complex): boolean => complex.family.size >= 4;

/** Sorts peaks into families by shape, in one pass. */
export function groupByShape(leads: readonly Lead[], peaks: readonly Peak[]): Complex[] {
  const open: Family[] = [];
  const weights = new Float32Array(leads.length);
  return Array.from(peaks, (peak) => {
    weighLeads(leads, peak.at, weights);
    let best: Family | undefined;
    let bestFit: Fit = { distance: SAME_FAMILY, centre: peak.at };
    for (const family of open) {
      const fit = fitTemplate(leads, weights, peak.at, family.template);
      if (fit.distance < bestFit.distance) {
        best = family;
        bestFit = fit;
      }
      if (bestFit.distance < SAME_FAMILY / 2) break;
    }
    const family = best ?? {
      size: 0,
      template: { values: new Float32Array(leads.length * WINDOW), weights: new Float32Array(leads.length) },
    };
    absorb(family, leads, weights, Math.round(bestFit.centre));
    promote(open, family);
    // `Object.assign` would cost as much as the fitting.
    const complex = peak as Complex;
    complex.centre = bestFit.centre;
    complex.distance = best ? bestFit.distance : NaN;
    complex.family = family;
    return complex;
  });
}

/** Keeps the families in order of last use, and closes the smallest old one when there are too many to search. */
function promote(open: Family[], family: Family): void {
  let at = open.indexOf(family);
  if (at < 0 && open.length < MOST_OPEN_FAMILIES) at = open.length;
  if (at < 0) {
    at = open.length - 1;
    for (let i = at; i >= MOST_OPEN_FAMILIES / 2; i--) if (open[i].size < open[at].size) at = i;
  }
  for (; at > 0; at--) open[at] = open[at - 1];
  open[0] = family;
}

export function weighLeads(leads: readonly Lead[], at: number, weights: Float32Array): void {
  const cell = cellOf(at);
  for (let i = 0; i < leads.length; i++) weights[i] = leadWeight(leads[i].noise[cell]) / leads[i].level[cell] ** 2 || 0;
}

function absorb(family: Family, leads: readonly Lead[], weights: Float32Array, centre: number): void {
  const { template } = family;
  const rate = 1 / Math.min(++family.size, TEMPLATE_MEMORY);
  for (let lead = 0; lead < leads.length; lead++) {
    template.weights[lead] += rate * (weights[lead] - template.weights[lead]);
    if (weights[lead] === 0) continue;
    const pull = (rate * weights[lead]) / template.weights[lead];
    const { shape } = leads[lead];
    const from = windowStart(shape, centre);
    let mean = 0;
    for (let i = 0; i < WINDOW; i++) mean += shape[from + i];
    mean /= WINDOW;
    for (let i = 0, to = lead * WINDOW; i < WINDOW; i++, to++) {
      template.values[to] += pull * (shape[from + i] - mean - template.values[to]);
    }
  }
}

const windowStart = (shape: Float32Array, centre: number): number =>
  Math.max(0, Math.min(shape.length - WINDOW, centre - HALF_WINDOW));

export interface Fit {
  distance: number;
  centre: number;
}

/** Slides the template downhill from `at` to where it fits best. */
export function fitTemplate(leads: readonly Lead[], weights: Float32Array, at: number, template: Shape): Fit {
  let middle = distanceAt(leads, weights, at, template);
  let before = distanceAt(leads, weights, at - 1, template);
  let after = distanceAt(leads, weights, at + 1, template);
  let centre = at;
  while (Math.min(before, after) < middle && Math.abs(centre - at) < LARGEST_SHIFT) {
    if (before < after) {
      after = middle;
      middle = before;
      before = distanceAt(leads, weights, --centre - 1, template);
    } else {
      before = middle;
      middle = after;
      after = distanceAt(leads, weights, ++centre + 1, template);
    }
  }
  const bend = before - 2 * middle + after;
  if (!(bend > 0) || Math.min(before, after) < middle) return { distance: middle, centre };
  const offset = (before - after) / (2 * bend);
  return { distance: Math.max(0, middle - (bend * offset * offset) / 2), centre: centre + offset };
}

/** The energy of the difference over the energy of both: 0 for the same shape, 1 for unrelated ones, 2 for opposites. */
function distanceAt(leads: readonly Lead[], weights: Float32Array, centre: number, template: Shape): number {
  const { values } = template;
  let product = 0;
  let energy = 0;
  for (let lead = 0; lead < leads.length; lead++) {
    const weight = Math.min(weights[lead], template.weights[lead]);
    if (weight === 0) continue;
    const { shape } = leads[lead];
    const from = windowStart(shape, centre);
    const offset = lead * WINDOW;
    let sum = 0;
    let squares = 0;
    let cross = 0;
    for (let i = 0; i < WINDOW; i++) {
      const own = shape[from + i];
      const other = values[offset + i];
      sum += own;
      squares += own * own + other * other;
      cross += own * other;
    }
    product += weight * cross;
    energy += weight * (squares - (sum * sum) / WINDOW);
  }
  return energy > 0 ? 1 - (2 * product) / energy : 1;
}
