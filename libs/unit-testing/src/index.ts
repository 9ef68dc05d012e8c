// Helpers that need no stack. They import nothing of BeatBox's, so any library's tests can use them without a cycle.
export * from './pdf-text';
export * from './s3-server';
export * from './shared-data';
