export * from './001-jobs';
