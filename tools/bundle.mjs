// How the servers are bundled, for the build and for `npm run dev`.
import { transformFile } from '@swc/core';
import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

/** Nest finds a constructor's dependencies in decorator metadata, which esbuild does not write. */
const decorators = {
  name: 'decorators',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      if (!/^\s*@[A-Z]\w+\(/m.test(readFileSync(path, 'utf8'))) return undefined;
      return transformFile(path, { sourceMaps: 'inline' }).then(
        ({ code }) => ({ contents: code, loader: 'js' }),
        // The rest of swc's message is a backtrace of its own code.
        ({ message }) => ({ errors: [{ text: message.split('Caused by:')[0].trimEnd() }] }),
      );
    });
  },
};

/**
 * Every process loads these, and bundled they take far less time and memory than their thousands of modules do.
 * The client's two are here because an installation lacks them. All other packages are loaded from node_modules.
 */
const BUNDLED = [
  '@beatbox',
  '@casl',
  '@mikro-orm/(core|sql|postgresql|migrations)',
  '@nats-io',
  '@nestjs/(common|core|microservices|platform-fastify)',
  '@opentelemetry/(core|resources|sdk-trace|semantic-conventions)',
  'eventsource-parser',
  'jose',
  'kysely',
  'openapi-fetch',
  'rxjs',
  'zod',
];
const isBundled = new RegExp(`^(${BUNDLED.join('|')})(/|$)`);

const packages = {
  name: 'packages',
  setup(bundler) {
    const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    bundler.onResolve({ filter: /^[^./#]/ }, ({ path, kind, importer }) => {
      // An installed dist/ can count on finding only the dependencies. What a package loads on demand may not exist.
      const isListed = /^(@[^/]+\/)?[^/]+/.exec(path)[0] in dependencies;
      const isOptional = importer.includes('node_modules') && kind === 'dynamic-import';
      const bundled = kind === 'entry-point' || isBundled.test(path) || !(isListed || isOptional);
      return bundled ? undefined : { path, external: true };
    });
  },
};

/** Options for esbuild. The apps are bundled together, so that they share one copy of what they have in common. */
export const serverBundle = ({ development = false } = {}) => ({
  entryPoints: [
    ...globSync('apps/*/src/main.ts').map((file) => ({ in: file, out: file.split('/')[1] })),
    // A worker thread is started with `new URL('./<name>.worker.js', import.meta.url)`.
    ...globSync('apps/*/src/**/*.worker.ts').map((file) => ({ in: file, out: basename(file, '.ts') })),
  ],
  outdir: 'dist',
  chunkNames: 'shared-[hash]',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  target: 'node24',
  sourcemap: true,
  sourcesContent: false,
  define: { DEVELOPMENT_BUILD: String(development) },
  banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  plugins: [packages, decorators],
  logLevel: 'warning',
});
