export * from './findings';
export * from './read-abp';
export { UnknownColumnsError } from './headings';
