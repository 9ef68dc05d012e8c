export * from './001-reports';
