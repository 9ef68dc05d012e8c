import { type Beat, getWaveform, type Input, listBeats, type Page, readReport, type Reply } from '@beatbox/contracts';
import {
  Call,
  conflict,
  Files,
  Handle,
  ProceduresClient,
  readCursor,
  WorkerPool,
  writeCursor,
} from '@beatbox/platform';
import { readBeats } from '@beatbox/signals';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import type readWindow from './window.worker';

/** What a viewer draws: windows of the recording, and the beats on them. */
@Controller()
export class SignalController {
  private readonly windows = new WorkerPool<typeof readWindow>(new URL('./window.worker.js', import.meta.url));

  constructor(
    private readonly procedures: ProceduresClient,
    private readonly files: Files,
  ) {}

  @Handle(listBeats)
  async beats({ params, query }: Input<typeof listBeats>, call: Call): Promise<Page<Beat>> {
    const { beats } = (await this.openReport(call, params.id)).content;
    const fromIndex = readCursor(query.cursor, z.int().min(0));
    if (!beats) return { items: [], nextCursor: null };
    const { items, nextIndex } = await readBeats(this.files.source(beats), { ...query, fromIndex });
    return { items, nextCursor: nextIndex === null ? null : writeCursor(nextIndex) };
  }

  @Handle(getWaveform)
  async waveform({ params, query }: Input<typeof getWaveform>, call: Call): Promise<Reply<typeof getWaveform>> {
    const { content, procedure } = await this.openReport(call, params.id);
    const files = content.recording?.files ?? [];
    if (files.length === 0)
      throw conflict('no-samples', `This procedure has no ECG samples. It is ${procedure.status}.`, procedure.status);
    return this.windows.run({ ...query, files });
  }

  private async openReport(call: Call, id: string): Promise<Reply<typeof readReport>> {
    const report = await this.procedures.readReport(call, { params: { id } });
    call.require(`view-reporting-${report.content.type}:reportpage`, report.content);
    return report;
  }
}
