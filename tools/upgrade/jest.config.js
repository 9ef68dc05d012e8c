import base from '../../jest.config.js';

const [{ displayName: _name, ...project }] = base.projects;

export default { ...project, rootDir: '../..', testMatch: ['**/*.upgrade.ts'], testTimeout: 900_000, verbose: true };
