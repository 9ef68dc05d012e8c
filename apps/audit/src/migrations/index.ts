export * from './001-entries';
