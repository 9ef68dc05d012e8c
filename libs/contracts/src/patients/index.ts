export * from './cover';
export * from './exports';
export * from './identity';
export * from './merges';
export * from './patients';
