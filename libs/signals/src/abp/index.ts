export * from './edit-abp';
export { abpFindings, type AbpFindingsOptions } from './findings';
export * from './read-abp';
export { UnknownColumnsError } from './headings';
