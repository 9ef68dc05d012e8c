// Import rules within a project. eslint.config.js has those between projects.
import { readFileSync } from 'node:fs';

const PLATFORM = 'libs/platform/src';

/** The platform's index names its folders from the lowest up. */
const folders = [...new Set(readFileSync(`${PLATFORM}/index.ts`, 'utf8').match(/(?<=from '\.\/)[\w-]+(?=\/)/g))];

const oneWay = folders.map((folder, index) => ({
  name: 'platform-imports-run-one-way',
  comment: `${folder}/ may import only the folders that come before it in ${PLATFORM}/index.ts.`,
  severity: 'error',
  from: { path: `^${PLATFORM}/${folder}/`, pathNot: '\\.(test|e2e)\\.ts$' },
  to: { path: `^${PLATFORM}/`, pathNot: `^${PLATFORM}/(${folders.slice(0, index + 1).join('|')})/` },
}));

export default {
  forbidden: [
    {
      name: 'no-import-cycles',
      comment: 'A cycle makes the order of loading matter. `import type` is erased, and related entities need it.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    ...oneWay,
  ],
  options: {
    includeOnly: '^(apps|libs|tools)/',
    exclude: '\\.generated\\.ts$',
    tsConfig: { fileName: 'tsconfig.base.json' },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
