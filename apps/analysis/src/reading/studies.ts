import type { readReport, Reply } from '@beatbox/contracts';
import { type Call, conflict, ProceduresClient, WorkerPool } from '@beatbox/platform';
import type { StudyView } from '@beatbox/signals';
import { Injectable } from '@nestjs/common';
import type { Question } from './study.worker';
import type askStudy from './study.worker';

/** A thread holds the studies that are being read, and a reader often thinks for minutes. */
const IDLE_SECONDS = 600;

export type Report = Reply<typeof readReport>;

/** The procedures service decides, on its own rows, whether the caller can see a study at all. */
@Injectable()
export class Studies {
  private readonly pool = new WorkerPool<typeof askStudy>(
    new URL('./study.worker.js', import.meta.url),
    2,
    IDLE_SECONDS,
  );

  constructor(private readonly procedures: ProceduresClient) {}

  /** As it stands, or as a signed version froze it. */
  async open(call: Call, id: string, version?: number): Promise<Report> {
    const report = await this.procedures.readReport(call, { params: { id }, version, forSignal: true });
    call.require(`view-reporting-${report.content.type}:reportpage`, report.content);
    return report;
  }

  async ask<Name extends keyof StudyView>(
    { content: { findings, beats, annotations, corrections }, procedure: { status } }: Report,
    ...question: [Name, ...Parameters<StudyView[Name]>]
  ): Promise<ReturnType<StudyView[Name]>> {
    if (findings?.type !== 'holter' || !beats) {
      throw conflict('no-beats', `This procedure has no beats from the built-in analysis. It is ${status}.`, status);
    }
    const files = { findings, beats, annotations, corrections };
    return (await this.pool.run({ files, question: question as unknown as Question })) as ReturnType<StudyView[Name]>;
  }
}
