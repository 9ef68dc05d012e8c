// Scores the Holter analysis on a folder of labelled WFDB records: npm run bench:signals -- <folder> [--degrade <how>]
import { parseArgs } from 'node:util';
import { classOfCode, followRhythm, RecordingError, type Rhythm } from '@beatbox/signals';
import { DEGRADATIONS, degrade } from './degrade';
import { labelledRecords, openRecord, type Span } from './records';
import { hasShortRecords, reportRhythms } from './rhythms';
import { addScore, emptyScore, MEASURES, scoreRecord, type Counts, type Score } from './score';

const USAGE = `Usage: npm run bench:signals -- <folder> [--degrade ${Object.keys(DEGRADATIONS).join('|')}]`;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

function fibrillationSpans({ beats, fibrillation }: Rhythm): Span[] {
  const spans: Span[] = [];
  beats.seconds.forEach((to, i) => {
    if (!fibrillation[i] || Number.isNaN(beats.intervals[i])) return;
    const last = spans.at(-1);
    if (last?.to === beats.seconds[i - 1]) last.to = to;
    else spans.push({ from: beats.seconds[i - 1], to });
  });
  return spans;
}

function columns({ hit, missed, false: wrong }: Counts): string[] {
  const share = (errors: number): string => (hit + errors > 0.5 ? ((100 * hit) / (hit + errors)).toFixed(2) : '-');
  return [share(missed), share(wrong), Math.abs(missed).toFixed(0), Math.abs(wrong).toFixed(0)];
}

function printRow(name: string, groups: string[][]): void {
  console.log([name.padEnd(14), ...groups.map((cells) => cells.map((cell) => cell.padStart(7)).join(''))].join(' |'));
}

function printScore(name: string, score: Score): void {
  printRow(
    name,
    MEASURES.map((measure) => columns(score[measure])),
  );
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

printRow(
  '',
  MEASURES.map((measure) => [(measure === 'fibrillation' ? 'fibrillation, seconds' : measure).padStart(28)]),
);
printRow(
  'record',
  MEASURES.map(() => ['Se %', '+P %', 'missed', 'false']),
);
const total = emptyScore();
for (const name of names) {
  try {
    const { recording, labels } = await openRecord(folder, name);
    const rhythm = await followRhythm(change ? await degrade(recording, change) : recording);
    const { seconds, classes } = rhythm.beats;
    const beats = Array.from(seconds, (at, i) => ({ seconds: at, class: classOfCode(classes[i]) }));
    const score = scoreRecord(labels, beats, fibrillationSpans(rhythm));
    printScore(name, score);
    addScore(total, score);
  } catch (error) {
    if (!(error instanceof RecordingError)) throw error;
    console.error(`${name} is not scored: ${error.message}`);
    process.exitCode = 1;
  }
}
printScore('gross', total);
if (!change) await reportRhythms(folder);
