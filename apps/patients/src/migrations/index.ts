export * from './001-patients';
export * from './002-merges';
