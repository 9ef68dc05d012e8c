import base from '../../jest.config.js';

const [{ displayName: _name, ...project }] = base.projects;

export default {
  ...project,
  rootDir: '../..',
  testMatch: ['**/*.faults.ts'],
  testTimeout: 900_000,
  maxWorkers: 2,
  workerGracefulExitTimeout: base.workerGracefulExitTimeout,
  verbose: true,
};
