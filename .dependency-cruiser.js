// Import rules within a project. eslint.config.js has those between projects.
export default {
  forbidden: [
    {
      name: 'no-import-cycles',
      comment: 'A cycle makes the order of loading matter. `import type` is erased, and related entities need it.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    includeOnly: '^(apps|libs|tools)/',
    exclude: '\\.generated\\.ts$',
    tsConfig: { fileName: 'tsconfig.base.json' },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
