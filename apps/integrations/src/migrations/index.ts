export * from './001-events';
export * from './002-deliveries';
export * from './003-recipients';
export * from './004-receivers-wishes';
export * from './005-ownership';
export * from './006-merges';
