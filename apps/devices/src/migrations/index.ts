export * from './001-devices';
