// Scores the Holter analysis on a folder of labelled WFDB records: npm run bench:signals -- <folder> [--degrade <how>]
import { parseArgs } from 'node:util';
import { reportBeats } from './beat-figures';
import { DEGRADATIONS, degrade } from './degrade';
import { labelledRecords } from './records';
import { hasShortRecords, reportRhythms } from './rhythms';

const USAGE = `Usage: npm run bench:signals -- <folder> [--degrade ${Object.keys(DEGRADATIONS).join('|')}]`;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { degrade: { type: 'string' } } });
const change = values.degrade === undefined ? undefined : (DEGRADATIONS[values.degrade] ?? fail(USAGE));
const folder = positionals.length === 1 ? positionals[0] : fail(USAGE);
const names = await labelledRecords(folder).catch(() => fail(`The folder ${folder} can't be read.`));
if (hasShortRecords(folder)) {
  await reportRhythms(folder);
  process.exit();
}
if (names.length === 0) fail(`${folder} holds no record with both a .hea and an .atr file.`);

await reportBeats(folder, names, async (recording) => (change ? degrade(recording, change) : recording));
if (!change) await reportRhythms(folder);
