import type { Recipe } from '../recipe';

/** In the order of training: a model comes after those whose output it uses. */
export const RECIPES: Recipe[] = [];
