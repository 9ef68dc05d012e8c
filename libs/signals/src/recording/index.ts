export type { Notice, NoticeCode } from './notices';
export * from './recording';
export { bytesSource, fileSource } from './sources';
export * from './window';
