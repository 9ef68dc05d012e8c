import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const tests = ['**/*.{test,e2e,faults,fixtures}.{ts,tsx}', 'apps/console/browser/**'];

/** Which layers each layer may import. No layer may import an app. */
const layers = {
  access: [],
  contracts: ['access'],
  signals: ['contracts'],
  client: ['access'],
  platform: ['access', 'contracts'],
  'unit-testing': [],
  testing: ['unit-testing', 'access', 'contracts', 'signals', 'platform', 'client'],
  'patient-search': ['access', 'contracts', 'platform'],
  service: ['access', 'contracts', 'signals', 'platform', 'patient-search'],
  cli: ['access', 'contracts', 'signals', 'platform', 'client'],
  connector: ['client'],
  web: ['access', 'client'],
};

const boundaries = (allow) => [
  'error',
  {
    allow,
    depConstraints: Object.entries(layers).map(([layer, allowed]) => ({
      sourceTag: `layer:${layer}`,
      onlyDependOnLibsWithTags: allowed.map((name) => `layer:${name}`),
    })),
  },
];

export default defineConfig(
  { ignores: ['dist', '.nx', '.beatbox', '.bench', 'coverage', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    plugins: { '@nx': nx },
    languageOptions: { globals: globals.node },
    rules: {
      '@nx/enforce-module-boundaries': boundaries([]),
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['apps/console/src/**'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  {
    files: tests,
    rules: {
      '@nx/enforce-module-boundaries': boundaries(['@beatbox/testing', '@beatbox/unit-testing', '@beatbox/client']),
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    // Each project.json drops its edge to libs/testing, so a cached unit test would miss a change there.
    files: ['{apps,libs}/**/*.test.{ts,tsx}'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: '@beatbox/testing', message: 'Use @beatbox/unit-testing, or name the file *.e2e.ts.' },
      ],
    },
  },
  { files: ['tools/**'], rules: { '@nx/enforce-module-boundaries': 'off' } },
);
