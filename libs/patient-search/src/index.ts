export * from './matching';
export * from './patient-index';
