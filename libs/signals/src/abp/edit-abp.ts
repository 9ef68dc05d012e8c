import type { AbpEdit, AbpFindings, AbpReading } from '@beatbox/contracts';
import { EditError, inTurn } from '../holter/editing/edit-error';
import { abpFigures, inBed } from './findings';

/** The findings after the edits, with every figure derived again, or an `EditError`. `timeZone` is the lab's. */
export function editAbp(analysis: AbpFindings, edits: readonly AbpEdit[], timeZone: string): AbpFindings {
  return edits.length === 0
    ? analysis
    : abpFigures(inTurn(analysis, edits, (findings, edit) => applyEdit(findings, edit, timeZone)));
}

function applyEdit(findings: AbpFindings, edit: AbpEdit, timeZone: string): AbpFindings {
  const { readings } = findings;
  if (edit.op === 'set-sleep-times') {
    const sleepTimes = { sleep: edit.sleep, wake: edit.wake };
    if (edit.sleep === edit.wake) throw new EditError('The times of going to sleep and of waking must differ.');
    const isInBed = inBed(sleepTimes, timeZone);
    return {
      ...findings,
      nightFrom: 'diary',
      sleepTimes,
      readings: readings.map((reading) => ({ ...reading, night: isInBed(reading.at) })),
    };
  }

  const named = readings.filter(({ at }) => Date.parse(at) === Date.parse(edit.at)).at(edit.repeat ?? 0);
  if (!named) throw new EditError('There is no reading at that time.');
  if (named.systolic === null) throw new EditError('That reading failed, so it counts in no figure.');
  const { excludedBecause, ...included } = named;
  if (edit.op === 'include-reading' && !excludedBecause) throw new EditError('That reading is not excluded.');
  const edited: AbpReading = edit.op === 'exclude-reading' ? { ...included, excludedBecause: edit.reason } : included;
  return { ...findings, readings: readings.with(readings.indexOf(named), edited) };
}
