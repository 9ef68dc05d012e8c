export * from './001-units';
export * from './002-processing-centres';
