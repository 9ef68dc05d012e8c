import { BEAT_TRACE, type getBeatTraces, type Input, type Reply, type StoredFile } from '@beatbox/contracts';
import { Files, invalid, task } from '@beatbox/platform/worker';
import { openRecording, readBeatTrace } from '@beatbox/signals';

const store = Files.fromEnvironment();

export default task(
  async (job: Input<typeof getBeatTraces>['query'] & { files: StoredFile[] }): Promise<Reply<typeof getBeatTraces>> => {
    const recording = await openRecording(job.files.map((file) => store.source(file)));
    const { leads = recording.leads.slice(0, BEAT_TRACE.mostLeads) } = job;
    if (leads.some((lead) => !recording.leads.includes(lead))) {
      throw invalid('leads', `The recording's leads are ${recording.leads.join(', ')}`);
    }
    const items = [];
    for (const seconds of job.seconds) items.push({ seconds, ...(await readBeatTrace(recording, seconds, leads)) });
    return { items };
  },
);
