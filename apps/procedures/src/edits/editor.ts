import type { Edit } from '@beatbox/contracts';
import { type Call, Files, UnitsClient, WorkerPool } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { readAnalysis } from '../analysis/results';
import type { Procedure } from '../procedure/procedure.entity';
import { readRecording } from '../recordings/recordings';
import type { Outcome } from './edit.entity';
import { appliedEdits, filesOf, topOf } from './edit-log';
import type editTask from './edit.worker';

/** Starting a thread costs more than an edit, and a reader often thinks for minutes between two. */
const IDLE_SECONDS = 900;

/** Works out what edits would do, off the event loop and before the procedure is locked. */
@Injectable()
export class Editor {
  private readonly pool = new WorkerPool<typeof editTask>(
    new URL('./edit.worker.js', import.meta.url),
    2,
    IDLE_SECONDS,
  );

  constructor(
    private readonly files: Files,
    private readonly units: UnitsClient,
  ) {}

  /** If the change is refused, the outcome's files are removed. After a failed commit, the sweep decides. */
  async edit<Reply>(
    call: Call,
    procedure: Procedure,
    edits: Edit[],
    change: (outcome: Outcome) => Promise<Reply>,
  ): Promise<Reply> {
    const job = {
      edits,
      analysis: await readAnalysis(call, procedure),
      corrections: (await topOf(call, procedure))?.outcome.corrections ?? null,
      earlier: procedure.type === 'holter' ? [] : await appliedEdits(call, procedure),
      sampleFiles: (await readRecording(call, procedure))?.sampleFiles ?? [],
      timeZone: (await this.units.labOf(call, procedure)).timeZone,
    };
    const outcome = await this.pool.run(job, AbortSignal.timeout(call.endpoint.deadlineMs));
    try {
      return await change(outcome);
    } catch (error) {
      await Promise.all(filesOf(outcome).map(({ key }) => this.files.discard(key)));
      throw error;
    }
  }
}
