import { type Call, Files, WorkerPool } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import type { Inspection, InspectionJob } from './inspect';
import type inspectTask from './inspect.worker';

/** Inspects uploads off the event loop. A large zip takes minutes, so do it before locking the procedure. */
@Injectable()
export class Inspector {
  private readonly pool = new WorkerPool<typeof inspectTask>(new URL('./inspect.worker.js', import.meta.url));

  constructor(private readonly files: Files) {}

  /** If the change is refused, the files that came out of a zip are removed. After a failed commit, the sweep decides. */
  async inspect<Reply>(
    call: Call,
    job: InspectionJob,
    change: (inspection: Inspection) => Promise<Reply>,
  ): Promise<Reply> {
    const inspection = await this.pool.run(job, AbortSignal.timeout(call.endpoint.deadlineMs));
    try {
      return await change(inspection);
    } catch (error) {
      await Promise.all(inspection.unzipped.map(({ key }) => this.files.discard(key)));
      throw error;
    }
  }
}
