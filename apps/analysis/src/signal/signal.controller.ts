import {
  type Beat,
  getBeatTraces,
  getWaveform,
  type Input,
  listBeats,
  type Page,
  type Reply,
  type StoredFile,
} from '@beatbox/contracts';
import { Call, conflict, Files, Handle, WorkerPool } from '@beatbox/platform';
import { readBeats } from '@beatbox/signals';
import { Controller } from '@nestjs/common';
import { sliceOf, withCursor } from '../reading/paging';
import { Studies } from '../reading/studies';
import type readTraces from './traces.worker';
import type readWindow from './window.worker';

/** What a viewer draws: windows of the recording, and the beats on them. */
@Controller()
export class SignalController {
  private readonly windows = new WorkerPool<typeof readWindow>(new URL('./window.worker.js', import.meta.url));
  private readonly traces = new WorkerPool<typeof readTraces>(new URL('./traces.worker.js', import.meta.url));

  constructor(
    private readonly studies: Studies,
    private readonly files: Files,
  ) {}

  @Handle(listBeats)
  async beats({ params, query }: Input<typeof listBeats>, call: Call): Promise<Page<Beat>> {
    const report = await this.studies.open(call, params.id, query.version);
    const { beats, corrections } = report.content;
    const slice = { ...sliceOf(query), fromSeconds: query.fromSeconds };
    if (!beats) return { items: [], nextCursor: null };
    return withCursor(
      await (corrections ? this.studies.ask(report, 'beats', slice) : readBeats(this.files.source(beats), slice)),
    );
  }

  @Handle(getWaveform)
  async waveform({ params, query }: Input<typeof getWaveform>, call: Call): Promise<Reply<typeof getWaveform>> {
    return this.windows.run({ ...query, files: await this.sampleFiles(call, params.id) });
  }

  @Handle(getBeatTraces)
  async beatTraces({ params, query }: Input<typeof getBeatTraces>, call: Call): Promise<Reply<typeof getBeatTraces>> {
    return this.traces.run({ ...query, files: await this.sampleFiles(call, params.id) });
  }

  private async sampleFiles(call: Call, id: string): Promise<StoredFile[]> {
    const { content, procedure } = await this.studies.open(call, id);
    const files = content.recording?.files ?? [];
    if (files.length > 0) return files;
    throw conflict('no-samples', `This procedure has no ECG samples. It is ${procedure.status}.`, procedure.status);
  }
}
