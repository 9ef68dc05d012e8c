export { allModels, Model } from './model';
export type { StoredTrees } from './trees';
