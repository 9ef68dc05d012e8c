import { clamp } from '../numbers';

/**
 * The Viterbi path through two states, 0 and 1. `evidence` is positive for state 1, and each change of state costs
 * `switchCost` of it. At the start, and after an index at which `isBreak` holds, state 1 costs half as much.
 */
export function likeliestStates(
  evidence: Float32Array,
  switchCost: number,
  isBreak: (index: number) => boolean = () => false,
): Uint8Array {
  return traceBack(leadOfStateOne(evidence, switchCost, isBreak), switchCost, isBreak);
}

function leadOfStateOne(evidence: Float32Array, switchCost: number, isBreak: (index: number) => boolean): Float32Array {
  const lead = new Float32Array(evidence.length);
  let carried = -switchCost / 2;
  for (let i = 0; i < lead.length; i++) {
    lead[i] = carried + evidence[i];
    carried = isBreak(i) ? -switchCost / 2 : clamp(lead[i], -switchCost, switchCost);
  }
  return lead;
}

function traceBack(lead: Float32Array, switchCost: number, isBreak: (index: number) => boolean): Uint8Array {
  const states = new Uint8Array(lead.length);
  for (let i = lead.length - 1; i >= 0; i--) {
    const free = i === lead.length - 1 || isBreak(i) || Math.abs(lead[i]) > switchCost;
    states[i] = free ? Number(lead[i] > 0) : states[i + 1];
  }
  return states;
}
