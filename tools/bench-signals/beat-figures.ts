// The figures that are scored beat by beat, and the reports' headlines.
import { DEFAULT_RATE_LIMITS, type HolterSuggestion } from '@beatbox/contracts';
import { beatAt, derive, RecordingError, studyOf, type Recording } from '@beatbox/signals';
import { holdOut, patientOf } from '../train/folds';
import { hasVentricularRun, wrongHeadlines } from './headlines';
import { openRecord, type Labels } from './records';
import { addScore, emptyScore, MEASURES, scoreRecord, type Counts, type Score } from './score';

const VENTRICULAR_ALARMS: HolterSuggestion[] = [
  'ventricular-fibrillation',
  'sustained-ventricular-tachycardia',
  'ventricular-run',
];

function columns({ hit, missed, false: wrong }: Counts): string[] {
  const share = (errors: number): string => (hit + errors > 0.5 ? ((100 * hit) / (hit + errors)).toFixed(2) : '-');
  return [share(missed), share(wrong), Math.abs(missed).toFixed(0), Math.abs(wrong).toFixed(0)];
}

function printRow(name: string, groups: string[][], note = ''): void {
  console.log(
    [name.padEnd(11), ...groups.map((cells) => cells.map((cell) => cell.padStart(7)).join('')), ` ${note}`].join(' |'),
  );
}

const printScore = (name: string, score: Score, note?: string): void =>
  printRow(
    name,
    MEASURES.map((measure) => columns(score[measure])),
    note,
  );

async function judge(recording: Recording, labels: Labels): Promise<{ score: Score; wrong: string[]; alarm: boolean }> {
  const study = await studyOf(recording, { rateLimits: DEFAULT_RATE_LIMITS });
  const { findings, beats } = derive(study);
  const fibrillation = study.stretches.filter(({ rhythm }) => labels.namesRhythms && rhythm === 'atrial-fibrillation');
  return {
    score: scoreRecord(
      labels,
      Array.from(beats.seconds, (_, i) => beatAt(beats, i)),
      fibrillation,
    ),
    wrong: wrongHeadlines(labels, findings),
    alarm: findings.suggestions.some((suggestion) => VENTRICULAR_ALARMS.includes(suggestion)),
  };
}

/** Prints a row for each record that has labelled beats, and then the totals. */
export async function reportBeats(
  folder: string,
  names: readonly string[],
  change: (recording: Recording) => Promise<Recording>,
): Promise<void> {
  const total = emptyScore();
  const tally = { reports: 0, right: 0, withoutRuns: 0, alarms: 0 };
  for (const name of names) {
    try {
      const { recording, labels } = await openRecord(folder, name);
      if (labels.beats.length === 0) continue;
      if (tally.reports++ === 0) {
        printRow(
          '',
          MEASURES.map((measure) => [(measure === 'fibrillation' ? 'fibrillation, seconds' : measure).padStart(28)]),
        );
        printRow(
          'record',
          MEASURES.map(() => ['Se %', '+P %', 'missed', 'false']),
          'wrong headlines',
        );
      }
      holdOut(patientOf(folder, name));
      const { score, wrong, alarm } = await judge(await change(recording), labels);
      printScore(name, score, wrong.join(', '));
      addScore(total, score);
      tally.right += Number(wrong.length === 0);
      if (hasVentricularRun(labels)) continue;
      tally.withoutRuns++;
      tally.alarms += Number(alarm);
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      console.error(`${name} is not scored: ${error.message}`);
      process.exitCode = 1;
    }
  }
  if (tally.reports === 0) return;
  printScore('gross', total);
  console.log(`Reports with every headline right: ${tally.right} of ${tally.reports}`);
  console.log(`People with no ventricular run who get a ventricular alarm: ${tally.alarms} of ${tally.withoutRuns}`);
}
