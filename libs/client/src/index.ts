export * from './client';
export type { FeedOptions, FeedMessage } from './feed';
export * from './problem';
export type { RecordingOptions, UploadProgress } from './recording';
export type { ClientCredentials } from './session';
export type * from './types';
export type { SsoAttempt, SsoCodes } from './sso';
