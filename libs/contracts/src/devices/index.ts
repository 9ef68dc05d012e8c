export * from './devices';
export * from './rebuild';
