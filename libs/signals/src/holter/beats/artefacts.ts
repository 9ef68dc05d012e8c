import { Decision, type Features, type Judge } from '../../learning';
import trees from '../../learning/models/beat.generated';
import { movingMean } from '../numbers';
import { stepsWithin } from './baseline';
import { cellOf } from './block';
import { fitTemplate, HALF_WINDOW, recurs, weighLeads, type Complex, type Family } from './families';
import { peakAt, type Lead } from './lead';
import { surroundingsOf, type Surroundings } from './surroundings';

interface Known {
  leads: readonly Lead[];
  complexes: readonly Complex[];
  /** Among the likely beats, and among those of them whose shape recurs. */
  likely: Surroundings;
  familiar: Surroundings;
  /** The sum of the beliefs in each family. */
  support: Map<Family, number>;
  commonest: Family;
  /** Room for the leads' weights at one complex. */
  weights: Float32Array;
  /** The shares of the complexes nearby whose shape does not recur, and that are in doubt. */
  oddCompany: Float32Array;
  doubtfulCompany: Float32Array;
}

const isSure = (complex: Complex): boolean => complex.belief > 0.97 && recurs(complex);
/** A missed beat also makes a false pause, and a false one is easily removed. */
const LEAST_BELIEF = 0.35;

const familyBelief = ({ complexes, support }: Known, i: number): number =>
  i in complexes ? (support.get(complexes[i].family) ?? 0) / complexes[i].family.size : NaN;

function neighbour(name: string, offset: number): Features<Known> {
  return {
    [`${name}Gap`]: ({ complexes }, i) => Math.abs(complexes[i + offset]?.at - complexes[i].at),
    [`${name}Belief`]: ({ complexes }, i) => complexes[i + offset]?.belief,
    [`${name}FamilySize`]: ({ complexes }, i) => complexes[i + offset]?.family.size / complexes[i].family.size,
    [`${name}FamilyBelief`]: (known, i) => familyBelief(known, i + offset),
    [`${name}Height`]: ({ complexes }, i) => complexes[i + offset]?.height / complexes[i].height,
  };
}

function place(among: 'likely' | 'familiar'): Features<Known> {
  return {
    [`${among}Since`]: (known, i) => known[among].since[i] / known[among].cycles[i],
    [`${among}Until`]: (known, i) => known[among].until[i] / known[among].cycles[i],
    [`${among}Room`]: (known, i) => (known[among].since[i] + known[among].until[i]) / known[among].cycles[i],
    [`${among}Nearest`]: (known, i) => Math.min(known[among].since[i], known[among].until[i]),
  };
}

/** Whether a complex is a beat, now that it is known which shapes recur and where the likely beats are. */
export const beatModel = new Decision<Known>(
  'beat',
  {
    belief: ({ complexes }, i) => complexes[i].belief,
    height: ({ complexes }, i) => complexes[i].height,
    size: ({ complexes }, i) => complexes[i].size,
    noise: ({ complexes }, i) => complexes[i].noise,
    least: ({ complexes }, i) => complexes[i].least,
    sharpnessForHeight: ({ complexes }, i) => complexes[i].sharpness / complexes[i].height,
    distance: ({ complexes }, i) => complexes[i].distance,
    familySize: ({ complexes }, i) => Math.min(30, complexes[i].family.size),
    familyShare: ({ complexes, commonest }, i) => complexes[i].family.size / commonest.size,
    familyBelief,
    fromCommonest: ({ leads, complexes, commonest, weights }, i) => {
      weighLeads(leads, complexes[i].at, weights);
      return fitTemplate(leads, weights, complexes[i].at, commonest.template).distance;
    },
    pop: ({ leads, complexes }, i) => Number(isElectrodePop(leads, complexes[i])),
    oddCompany: ({ oddCompany }, i) => oddCompany[i],
    doubtfulCompany: ({ doubtfulCompany }, i) => doubtfulCompany[i],
    cycle: ({ likely }, i) => likely.cycles[i],
    ...neighbour('last', -1),
    ...neighbour('next', 1),
    ...place('likely'),
    ...place('familiar'),
  },
  trees,
);

/** Keeps the complexes that are beats, and revises the belief in each. */
export function dropArtefacts(leads: readonly Lead[], complexes: readonly Complex[], judge: Judge): Complex[] {
  if (complexes.every(isSure)) return [...complexes];
  const support: Map<Family, number> = new Map();
  for (const { family, belief } of complexes) support.set(family, (support.get(family) ?? 0) + belief);
  const company = (holds: (complex: Complex) => boolean): Float32Array =>
    movingMean(new Float32Array(complexes.map((complex) => Number(holds(complex)))), 6);
  const known: Known = {
    leads,
    complexes,
    support,
    weights: new Float32Array(leads.length),
    commonest: [...support].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0],
    likely: surroundingsOf(complexes, ({ belief }) => belief > 0.5),
    familiar: surroundingsOf(complexes, (complex) => complex.belief > 0.5 && recurs(complex)),
    oddCompany: company((complex) => !recurs(complex)),
    doubtfulCompany: company(({ belief }) => belief < 0.9),
  };
  const beliefs = complexes.map((complex, i) =>
    isSure(complex) ? complex.belief : judge(beatModel, beatModel.describe(known, i), complex.at),
  );
  return complexes.filter((complex, i) => (complex.belief = beliefs[i]) > LEAST_BELIEF);
}

/** An electrode that slips moves the baseline in one stroke and leaves it there, in every lead that shows it. */
export function isElectrodePop(leads: readonly Lead[], complex: Complex): boolean {
  if (recurs(complex)) return false;
  const { at } = complex;
  const showing = leads.filter((lead) => peakAt(lead, at) > 0.5 * lead.level[cellOf(at)]);
  return showing.length > 0 && showing.every(({ shape }) => stepsWithin(shape, at - HALF_WINDOW, at + HALF_WINDOW));
}
