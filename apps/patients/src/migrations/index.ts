export * from './001-patients';
