export * from './001-jobs';
export * from './002-turns';
export * from './003-queued-sends';
