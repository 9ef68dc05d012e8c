import {
  AbpEdit,
  EcgEdit,
  type Edit,
  type Findings,
  HolterEdit,
  type StoredFile,
  STUDY_NAMES,
} from '@beatbox/contracts';
import { conflict, Files, Problem, task } from '@beatbox/platform/worker';
import { editAbp, editEcg, EditError, editHolter, openRecording } from '@beatbox/signals';
import type { z } from 'zod';
import type { Result } from '../analysis/result.entity';
import type { Outcome } from './edit.entity';

export interface EditJob {
  analysis: Result;
  /** Of the earlier edits of a Holter study. */
  corrections: StoredFile | null;
  /** The earlier edits of any other study, whose findings are quick to derive from the start. */
  earlier: Edit[];
  edits: Edit[];
  sampleFiles: StoredFile[];
  timeZone: string;
}

const NO_FILES = { strips: null, corrections: null };
const store = Files.fromEnvironment();

export default task(async (job: EditJob): Promise<Outcome> => {
  try {
    return await edit(job);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    const field = `edits.${Math.max(0, error.index - job.earlier.length)}`;
    throw new Problem(422, 'invalid-edit', `${field}: ${error.message}`, {
      errors: [{ field, message: error.message }],
    });
  }
});

async function edit({ analysis, corrections, earlier, edits, sampleFiles, timeZone }: EditJob): Promise<Outcome> {
  const { findings, beats, annotations } = analysis;
  const all = [...earlier, ...edits];
  if (findings?.type === 'ecg') return { ...NO_FILES, findings: editEcg(findings, ofType(EcgEdit, all, findings)) };
  if (findings?.type === 'abp')
    return { ...NO_FILES, findings: editAbp(findings, ofType(AbpEdit, all, findings), timeZone) };
  if (findings?.type !== 'holter' || !beats) {
    throw conflict(
      'not-editable',
      'These findings were supplied with a report of their own, and have no beats to edit.',
    );
  }
  const stored = {
    findings,
    beats: store.source(beats),
    annotations: annotations && store.source(annotations),
    corrections: corrections && store.source(corrections),
  };
  const recording = await openRecording(sampleFiles.map((file) => store.source(file)));
  const edited = await editHolter(stored, recording, ofType(HolterEdit, all, findings));
  const [strips, latest] = await Promise.all([
    store.add('procedures', 'strips.json', Buffer.from(JSON.stringify(edited.strips))),
    store.add('procedures', 'corrections', edited.corrections),
  ]);
  return { findings: edited.findings, strips, corrections: latest };
}

function ofType<Own>(schema: z.ZodType<Own>, edits: readonly Edit[], { type }: Findings): Own[] {
  return edits.map((edit, index) => {
    const own = schema.safeParse(edit);
    if (own.success) return own.data;
    throw Object.assign(
      new EditError(
        `"${edit.op}" is not available for ${type === 'supplied' ? 'an outside analysis' : STUDY_NAMES[type]}.`,
      ),
      { index },
    );
  });
}
