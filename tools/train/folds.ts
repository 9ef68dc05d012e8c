import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { allModels, type Model, type StoredTrees } from '@beatbox/signals';

export const FOLDS = 5;
export const WORK_FOLDER = '.train';

/** Records that come from a patient of another record. */
const SAME_PATIENT: Record<string, string | undefined> = { 'mitdb/202': 'mitdb/201', 'nstdb/118e_6': 'mitdb/118' };

/** Names the patient of a record in a database's folder. */
export function patientOf(folder: string, record: string): string {
  const name = `${basename(resolve(folder))}/${record.replace(/^(data_\d+)_\d+$/, '$1')}`;
  return SAME_PATIENT[name] ?? name;
}

/** The same for every model, so that one model's output can feed another without a leak. */
export const foldOf = (patient: string): number => createHash('sha256').update(patient).digest().readUInt32BE() % FOLDS;

/** What a training run leaves beside the committed trees. */
export interface Folds {
  patients: string[];
  /** For each fold, the trees that were fitted without it. */
  trees: StoredTrees[];
}

export const foldsPath = (name: string, id: string): string => join(WORK_FOLDER, name, `folds-${id}.json`);

const loaded = new Map<string, Folds | undefined>();

function readFolds(name: string, id: string): Folds | undefined {
  const path = foldsPath(name, id);
  if (!loaded.has(path)) {
    loaded.set(path, existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Folds) : undefined);
    if (!loaded.get(path)) {
      console.error(
        `${name} has no folds here, so records that it was trained on will score too well. See npm run train.`,
      );
    }
  }
  return loaded.get(path);
}

/** Makes every model decide by trees that never saw this patient. For a new patient, those are the committed ones. */
export function holdOut(patient: string, models: readonly Model[] = allModels()): void {
  for (const model of models) {
    const folds = model.committed && readFolds(model.name, model.committed.id);
    model.use(folds?.patients.includes(patient) ? folds.trees[foldOf(patient)] : undefined);
  }
}
