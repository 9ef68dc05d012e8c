// Measures how much work and time editing takes: npm run bench:editing -- <folder> [--days 1,14] [--only operations|speed]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { labelledRecords } from '../bench-signals/records';
import { holdOut } from '../train/folds';
import { reportSpeed } from './edit-speed';
import { reportOperations } from './operations';

const { values, positionals } = parseArgs({
  options: { days: { type: 'string', default: '1,14' }, only: { type: 'string' } },
  allowPositionals: true,
});
const [given = ''] = positionals;
const lengths = values.days.split(',').map(Number);
const databases = ['mitdb', 'svdb'].map((name) => join(given, name)).filter((folder) => existsSync(folder));
const folders = databases.length > 0 ? databases : [given];

const isUsable =
  existsSync(given) &&
  (await labelledRecords(folders[0])).length > 0 &&
  lengths.every((days) => Number.isInteger(days) && days >= 1 && days <= 31) &&
  [undefined, 'operations', 'speed'].includes(values.only);
if (!isUsable) {
  console.error(
    'Usage: npm run bench:editing -- <folder> [--days 1,14] [--only operations|speed]\n' +
      'The folder holds WFDB records with .atr labels, or mitdb/ and svdb/. Each day takes about 125 MB of temporary disk.',
  );
  process.exit(1);
}
if (values.only !== 'speed') for (const folder of folders) await reportOperations(folder);
holdOut('a new patient');
if (values.only !== 'operations') for (const days of lengths) await reportSpeed(folders[0], days);
