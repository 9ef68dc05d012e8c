import { build } from 'esbuild';
import { copyFileSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { consoleBundle, writePage } from '../build-console.mjs';
import { serverBundle } from '../bundle.mjs';

const appOf = (file) => file.split('/')[1];

/** Resolves to the metafile, or to nothing once esbuild has printed what is wrong with the source. */
async function tryBuild(options) {
  try {
    return (await build({ ...options, metafile: true })).metafile;
  } catch (error) {
    if (error.errors) return undefined;
    throw error;
  }
}

/** The given files and all that they import, from the inputs of a metafile. */
function withImports(files, inputs) {
  const found = new Set(files);
  for (const file of found) for (const { path } of inputs[file]?.imports ?? []) found.add(path);
  return found;
}

export class ServerBuild {
  apps = globSync('apps/*/src/main.ts').map(appOf).sort();
  /** For each app, the files that its last build read. */
  #sources = new Map();
  /** An app stays here while its build fails, since the mend may be in a file that it has never read. */
  #stale = new Set(this.apps);

  constructor(folder) {
    this.folder = folder;
  }

  /** Builds the apps that use any of the files, and resolves to their names. */
  async update(files) {
    for (const [app, sources] of this.#sources) {
      const isUsed = (file) => sources.has(file) || (file.endsWith('.worker.ts') && appOf(file) === app);
      if (files.some(isUsed)) this.#stale.add(app);
    }
    const apps = [...this.#stale].sort();
    if (apps.length === 0) return [];
    const options = serverBundle({ development: true });
    const entryPoints = options.entryPoints.filter((entry) => apps.includes(appOf(entry.in)));
    // Earlier chunks stay, as the processes that keep running may yet load them.
    const metafile = await tryBuild({ ...options, entryPoints, outdir: this.folder });
    if (!metafile) return [];
    for (const app of apps) {
      const entries = entryPoints.map((entry) => entry.in).filter((file) => appOf(file) === app);
      this.#sources.set(app, withImports(entries, metafile.inputs));
    }
    this.#stale.clear();
    return apps;
  }
}

export class ConsoleBuild {
  /** The files that the last build read, or nothing if it failed. */
  #sources;

  constructor(folder) {
    this.folder = folder;
  }

  /** Builds the console if it uses any of the files, and resolves to whether it did. Open pages then reload. */
  async update(files) {
    const { folder } = this;
    if (this.#sources && !files.some((file) => this.#sources.has(file))) return false;
    const metafile = await tryBuild({ ...consoleBundle(folder), minify: false, sourcemap: true });
    this.#sources = metafile && new Set(['apps/console/src/index.html', ...Object.keys(metafile.inputs)]);
    if (!metafile) return false;

    writePage(folder, metafile.outputs);
    const stamp = String(Date.now());
    const page = readFileSync(`${folder}/index.html`, 'utf8');
    const script = `<script type="module" src="/assets/reload.js?${stamp}"></script>`;
    copyFileSync(`${import.meta.dirname}/reload.js`, `${folder}/assets/reload.js`);
    writeFileSync(`${folder}/index.html`, page.replace('</head>', `${script}</head>`));
    writeFileSync(`${folder}/assets/build.txt`, stamp);
    return true;
  }
}
