import { readFileSync } from 'node:fs';

// No test, nor any process that one starts, may ask a cloud's metadata service for credentials.
process.env.AWS_EC2_METADATA_DISABLED = 'true';

const json = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));

const common = {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/tools'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { ...json('.swcrc'), swcrc: false }] },
  moduleNameMapper: Object.fromEntries(
    Object.entries(json('tsconfig.base.json').compilerOptions.paths).map(([name, [file]]) => [
      `^${name}$`,
      `<rootDir>/${file}`,
    ]),
  ),
};

export default {
  testTimeout: 120_000,
  // One more than a small machine's cores, since a test is often waiting for the stack.
  maxWorkers: 3,
  // With nothing left open, Node can take seconds to free a worker's heap. Jest's 500 ms would report that as a leak.
  workerGracefulExitTimeout: 15_000,
  projects: [
    { ...common, displayName: 'unit', testMatch: ['**/*.test.ts'] },
    { ...common, displayName: 'e2e', testMatch: ['**/*.e2e.ts'] },
  ],
};
