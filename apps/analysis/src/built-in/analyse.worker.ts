import { Files, task } from '@beatbox/platform/worker';
import { analyseHolter, openRecording, RecordingError } from '@beatbox/signals';
import type { Job, JobAnswer } from '../jobs/queue';

const store = Files.fromEnvironment();

export default task(
  async ({ files, rateLimits, triageThresholds, startedAt, timeZone }: Job['request']): Promise<JobAnswer> => {
    try {
      const recording = await openRecording(files.map((file) => store.source(file)));
      const startMinuteOfHour = startedAt
        ? Number(new Date(startedAt).toLocaleString('en', { timeZone, minute: 'numeric' }))
        : undefined;
      const { findings, beats, annotations, strips } = await analyseHolter(recording, {
        rateLimits,
        triageThresholds,
        startMinuteOfHour,
      });
      return {
        findings,
        beats: await store.add('analysis', 'beats', beats),
        annotations: await store.add('analysis', 'annotations', annotations),
        strips: await store.add('analysis', 'strips.json', Buffer.from(JSON.stringify(strips))),
        attachment: null,
      };
    } catch (error) {
      if (error instanceof RecordingError) return { failure: error.message };
      throw error;
    }
  },
);
