// Bundles apps/console.
import { build } from 'esbuild';
import { globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** Writes the page that loads a bundle, from the outputs in its metafile. */
export function writePage(folder, outputs) {
  const urlOf = (output) => output.slice(folder.length);
  const [script, main] = Object.entries(outputs).find(([, { entryPoint }]) => entryPoint?.endsWith('src/main.tsx'));
  const [pdfWorker] = Object.entries(outputs).find(([, { entryPoint }]) => entryPoint?.includes('pdf.worker'));
  const imported = main.imports.filter(({ kind }) => kind === 'import-statement');
  const assets = [
    `<meta name="pdf-worker" content="${urlOf(pdfWorker)}" />`,
    `<link rel="stylesheet" href="${urlOf(main.cssBundle)}" />`,
    ...imported.map(({ path }) => `<link rel="modulepreload" href="${urlOf(path)}" />`),
    `<script type="module" src="${urlOf(script)}"></script>`,
  ];
  const page = readFileSync('apps/console/src/index.html', 'utf8');
  writeFileSync(`${folder}/index.html`, page.replace('<!-- assets -->', assets.join('\n    ')));
}

export const consoleBundle = (folder) => ({
  entryPoints: ['apps/console/src/main.tsx', 'pdfjs-dist/legacy/build/pdf.worker.min.mjs'],
  outdir: `${folder}/assets`,
  entryNames: '[name]-[hash]',
  bundle: true,
  splitting: true,
  minify: true,
  metafile: true,
  format: 'esm',
  target: ['chrome120', 'firefox120', 'safari17.4'],
  loader: { '.woff2': 'file' },
  logLevel: 'warning',
});

export async function buildConsole() {
  const folder = 'dist/console';
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build(consoleBundle(folder));
  writePage(folder, metafile.outputs);
  for (const file of globSync(`${folder}/assets/*.{js,css}`)) writeFileSync(`${file}.gz`, gzipSync(readFileSync(file)));
}
