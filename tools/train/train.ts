// Remakes the committed models from labelled recordings: npm run train -- <folder> [model…] [--refit]
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Model, StoredTrees } from '@beatbox/signals';
import { keepFingerprints } from './fingerprints';
import { foldOf, FOLDS, foldsPath, WORK_FOLDER, type Folds } from './folds';
import type { Recipe } from './recipe';
import { RECIPES } from './recipes';

const MODELS_FOLDER = 'libs/signals/src/learning/models';
/** Debian's own Python, which is the one that sees python3-xgboost. */
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Each row is written as float32: its features, label, weight, fold, and its patient's place in patients.json. */
async function writeRows({ model, rows }: Recipe, folder: string, work: string): Promise<void> {
  const patients = new Map<string, { index: number; fold: number }>();
  const table: Buffer[] = [];
  const width = model.features.length;
  for await (const { features, label, weight = 1, patient } of rows(folder)) {
    if (features.length !== width) fail(`A row of ${model.name} has ${features.length} values for ${width} features.`);
    const known = patients.get(patient) ?? { index: patients.size, fold: foldOf(patient) };
    patients.set(patient, known);
    const row = new Float32Array(width + 4);
    row.set(features);
    row.set([label, weight, known.fold, known.index], width);
    table.push(Buffer.from(row.buffer));
  }
  if (table.length === 0) fail(`${folder} gave no rows for ${model.name}.`);
  await writeFile(join(work, 'rows.f32'), Buffer.concat(table));
  await writeFile(join(work, 'patients.json'), JSON.stringify([...patients.keys()]));
}

/** Rows may owe nothing to their own model's last trees or to a later model's, and take earlier models' folds. */
async function writeRowsInOrder(recipe: Recipe, folder: string, work: string): Promise<void> {
  const models = RECIPES.map(({ model }) => model);
  const place = models.indexOf(recipe.model);
  for (const { name, committed } of models.slice(0, place)) {
    if (committed && existsSync(foldsPath(name, committed.id))) continue;
    fail(`${name} has no folds in ${WORK_FOLDER}, and must be trained before ${recipe.model.name}.`);
  }
  const withheld = models.slice(place).map((model) => ({ model, trees: model.committed }));
  for (const { model } of withheld) commit(model, undefined);
  await writeRows(recipe, folder, work);
  for (const { model, trees } of withheld) commit(model, trees);
}

function commit(model: Model, trees: StoredTrees | undefined): void {
  model.committed = trees;
  model.use();
}

async function fit({ model, rounds, depth, parameters = {}, monotone = {} }: Recipe, work: string): Promise<void> {
  const { name, features, classes } = model;
  const job = { features, classes, rounds, depth, parameters, monotone, folds: FOLDS };
  await writeFile(join(work, 'job.json'), JSON.stringify(job));
  const { status } = spawnSync(PYTHON, ['tools/train/fit.py', work], { stdio: 'inherit' });
  if (status !== 0) fail(`${name} could not be fitted. Training needs ${PYTHON} with Debian's python3-xgboost.`);

  const read = async <T>(file: string): Promise<T> => JSON.parse(await readFile(join(work, file), 'utf8')) as T;
  const [whole, ...trees] = await read<StoredTrees[]>('fitted.json');
  const folds: Folds = { patients: await read<string[]>('patients.json'), trees };
  await writeFile(foldsPath(name, whole.id), JSON.stringify(folds));
  await mkdir(MODELS_FOLDER, { recursive: true });
  const source = `// Written by npm run train.\nexport default ${JSON.stringify(whole, null, 2)};\n`;
  await writeFile(join(MODELS_FOLDER, `${name}.generated.ts`), source);
  commit(model, whole);
  console.log(`  id: ${whole.id}`);
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { refit: { type: 'boolean' } } });
const [folder, ...wanted] = positionals;
const names = RECIPES.map(({ model }) => model.name);
if (!folder || wanted.some((name) => !names.includes(name))) {
  fail(`Usage: npm run train -- <folder> [model…] [--refit, to keep the last rows]\nModels: ${names.join(', ')}`);
}
if (!existsSync(folder)) fail(`The folder ${folder} does not exist.`);

const chosen = wanted.length > 0 ? wanted : names;
for (const recipe of RECIPES.filter(({ model }) => chosen.includes(model.name))) {
  const work = join(WORK_FOLDER, recipe.model.name);
  await mkdir(work, { recursive: true });
  console.log(`== ${recipe.model.name}`);
  if (!values.refit) await writeRowsInOrder(recipe, folder, work);
  await fit(recipe, work);
}
if (!values.refit) await keepFingerprints(chosen);
