export * from './events';
export * from './jobs';
export * from './reading';
export * from './signal';
