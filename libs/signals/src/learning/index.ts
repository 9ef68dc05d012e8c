export { byModel, Decision, type Features, type Judge } from './decision';
export { allModels, Model } from './model';
export type { StoredTrees } from './trees';
