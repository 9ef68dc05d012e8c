import { join } from 'node:path';
import {
  beatModel,
  pacedModel,
  peakModel,
  prematureModel,
  supraventricularModel,
  ventricularModel,
  type Model,
} from '@beatbox/signals';
import { holterLessons, restingLessons } from '../beats/lessons';
import { rowsOf, type Question, type Truth } from '../beats/rows';
import { timingRows } from '../beats/timing-rows';
import type { Recipe } from '../recipe';

/** In the order in which the analysis asks them. */
const MODELS: Model[] = [peakModel, beatModel, pacedModel, ventricularModel, prematureModel, supraventricularModel];

const ask = (model: Model, answer: Question['answer'], plenty: number, isEasy?: Question['isEasy']): Question => ({
  model,
  after: MODELS.slice(0, MODELS.indexOf(model)),
  answer,
  plenty,
  isEasy,
});

const isBeat: Question['answer'] = (truth, { throughout }) => (truth && !throughout ? truth !== 'none' : undefined);
/** Noise that was taken for a beat is of neither class, and a fusion beat may be of either. */
const isOf = (kind: 'S' | 'V') => (truth: Truth) =>
  truth === 'none' ? false : truth && truth.class !== 'Q' ? truth.class === kind : undefined;
const isPaced = (truth: Truth): boolean | undefined =>
  truth && truth !== 'none' && truth.symbol !== 'f' ? truth.symbol === '/' : undefined;

function recipe(question: Question, fit: Omit<Recipe, 'model' | 'rows'>, more?: Recipe['rows']): Recipe {
  return {
    ...fit,
    model: question.model,
    async *rows(folder) {
      yield* rowsOf(question, await holterLessons(folder));
      if (more) yield* more(folder);
    },
  };
}

const peak = ask(peakModel, isBeat, 1000, (feature, beat) =>
  beat ? feature('height') > 0.65 && feature('room') > 1.6 : feature('height') < 0.45 && feature('room') < 1.2,
);
const paced = ask(pacedModel, isPaced, 10);
const ventricular = ask(
  ventricularModel,
  isOf('V'),
  100,
  (feature, yes) => !yes && feature('distance') < 0.15 && !(feature('prematurity') < 0.9),
);
/** Atrial fibrillation has a model of its own, which overrules these. */
const inIrregular = 0.15;
const premature = {
  ...ask(prematureModel, isOf('S'), 100, (feature, yes) => !yes && feature('onLast') > 0.92),
  inIrregular,
};
const supraventricular = {
  ...ask(supraventricularModel, isOf('S'), 100, (feature, yes) => !yes && feature('belief') < 0.03),
  inIrregular,
};

/** Few features for each tree, so that no decision rests on one that a new patient may lack. */
const WARY = { max_bin: 32, colsample_bytree: 0.4, min_child_weight: 8, lambda: 20 };

/** An ectopic beat counts for this many others. In a new patient, more of them are missed than are made up. */
const KEEN = { scale_pos_weight: 1.5 };

const tending = (way: 1 | -1) => (features: string) =>
  Object.fromEntries(features.split(' ').map((name) => [name, way]));
const [rising, falling] = [tending(1), tending(-1)];

export const BEAT_RECIPES: Recipe[] = [
  recipe(peak, { rounds: 40, depth: 6, parameters: { eta: 0.3 }, monotone: { height: 1 } }),
  recipe(ask(beatModel, isBeat, 300), { rounds: 100, depth: 5, monotone: { belief: 1, familyBelief: 1 } }),
  recipe(
    paced,
    {
      rounds: 150,
      depth: 4,
      parameters: { min_child_weight: 1 },
      monotone: {
        ...rising('overBackground overComplex overSlope quietBefore breadthAfter'),
        ...falling('offsetScatter intervalScatter'),
      },
    },
    async function* (folder) {
      yield* rowsOf(paced, await restingLessons(folder));
    },
  ),
  recipe(ventricular, {
    rounds: 130,
    depth: 4,
    parameters: { ...WARY, ...KEEN, eta: 0.15, subsample: 0.5 },
    monotone: {
      ...rising('distance bestLead slopeBestLead onsetDistance broader breadth spread moreSpread tChange'),
      ...rising('kindBreadth kindBroader kindRepolarisation mainBroader belief'),
      ...falling('correlation slopeCorrelation tCorrelation pCorrelation noise pop oddCompany earlyNormals'),
      ...falling('kindLikeness kindBestLead kindSlopes kindPWave mainLikeness'),
    },
  }),
  recipe(premature, { rounds: 50, depth: 6, parameters: { ...WARY, eta: 0.2 } }, (folder) =>
    timingRows(premature, join(folder, 'ltafdb-labels')),
  ),
  recipe(supraventricular, {
    rounds: 70,
    depth: 5,
    parameters: { ...WARY, ...KEEN, eta: 0.16, subsample: 0.5 },
    monotone: {
      ...rising('belief spellBelief earlyForSway unusualP spellUnusualP leaning unlikeSlowP leastBelief'),
      ...falling('onSinus onLast onBefore onWide onSlow onSlowest spellOnset sway noise'),
    },
  }),
];
