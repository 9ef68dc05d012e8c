import type { HolterFindings, ReportContent, StoredFile } from '@beatbox/contracts';
import { Files, task } from '@beatbox/platform/worker';
import { openStudy, StudyView } from '@beatbox/signals';
import { LRUCache } from 'lru-cache';

export type StudyFiles = Pick<ReportContent, 'annotations' | 'corrections'> & {
  findings: HolterFindings;
  beats: StoredFile;
};

/** A call of one of the view's methods. */
export type Question = { [Name in keyof StudyView]: [Name, ...Parameters<StudyView[Name]>] }[keyof StudyView];

const store = Files.fromEnvironment();

/** A reading room asks many things of one state of a study. A beat takes about 40 bytes, so this is some 120 MB. */
const views = new LRUCache<string, StudyView, StudyFiles>({
  maxSize: 3_000_000,
  ttl: 600_000,
  ignoreFetchAbort: true,
  async fetchMethod(_key, _stale, { context: { findings, beats, annotations, corrections }, options }) {
    options.size = findings.beatCount + 10_000;
    const files = {
      annotations: annotations && store.source(annotations),
      corrections: corrections && store.source(corrections),
    };
    return new StudyView(await openStudy({ findings, beats: store.source(beats), ...files }));
  },
});

export default task(
  async ({ files, question: [name, ...given] }: { files: StudyFiles; question: Question }): Promise<unknown> => {
    // Stored files never change, so their keys name a state.
    const view = await views.forceFetch((files.corrections ?? files.beats).key, { context: files });
    return (view[name] as (...parameters: unknown[]) => unknown).apply(view, given);
  },
);
