export * from './001-jobs';
export * from './002-turns';
