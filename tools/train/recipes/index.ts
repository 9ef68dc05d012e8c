import type { Recipe } from '../recipe';
import { atrialFibrillation } from './atrial-fibrillation';
import { BEAT_RECIPES } from './beats';
import { irregularRhythm } from './irregular-rhythm';
import { ventricularFibrillation } from './ventricular-fibrillation';

/** In the order of training: a model comes after those whose output it uses. */
export const RECIPES: Recipe[] = [...BEAT_RECIPES, ventricularFibrillation, irregularRhythm, atrialFibrillation];
