import { fileSource, openRecording, type Recording } from '@beatbox/signals';
import { existsSync } from 'node:fs';
import { type Examination, examine } from '../../libs/signals/src/ecg/examine';
import type { Labelled } from './labelled';

export interface Case extends Labelled {
  examination: Examination;
}

/** No database labels swapped arms, so one ECG in this many is examined again with them swapped. */
const SWAP_EVERY = 4;
const SWAPPED: Record<string, string | undefined> = { II: 'III', III: 'II', aVR: 'aVL', aVL: 'aVR' };

export async function openWfdb(record: string): Promise<Recording> {
  const paths = ['hea', 'dat', 'mat'].map((extension) => `${record}.${extension}`).filter(existsSync);
  return openRecording(await Promise.all(paths.map(fileSource)));
}

export async function examineAll(ecgs: readonly Labelled[]): Promise<Case[]> {
  const cases: Case[] = [];
  for (const [index, ecg] of ecgs.entries()) {
    const recording = await openWfdb(ecg.path);
    cases.push({ ...ecg, examination: await examine(recording) });
    if (index % SWAP_EVERY > 0) continue;
    cases.push({ ...ecg, labels: ['armLeadsReversed'], examination: await examine(withArmsSwapped(recording)) });
  }
  return cases;
}

function withArmsSwapped(recording: Recording): Recording {
  const { leads } = recording;
  const read: Recording['read'] = async (first, count) => {
    const signals = await recording.read(first, count);
    return leads.map((name, index) =>
      name === 'I' ? signals[index].map((value) => -value) : signals[leads.indexOf(SWAPPED[name] ?? name)],
    );
  };
  return { ...recording, read };
}
