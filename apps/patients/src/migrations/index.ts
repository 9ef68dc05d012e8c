export * from './001-patients';
export * from './002-merges';
export * from './003-inner-search';
