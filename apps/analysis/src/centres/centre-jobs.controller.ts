import {
  type CentreJob,
  claimJob,
  completeJob,
  type Download,
  downloadJobFile,
  extendJob,
  failJob,
  getJob,
  type Input,
} from '@beatbox/contracts';
import { Call, conflict, Handle, notFound, Problem, WorkerPool } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { answerJob, claimNext, extendLease, findJob, type Job, type JobAnswer } from '../jobs/queue';
import type checkPdf from './check-pdf.worker';

/** The routes of outside processing centres. A centre reaches a recording only through a job of its own that it holds on lease. */
@Controller()
export class CentreJobsController {
  private readonly pdfs = new WorkerPool<typeof checkPdf>(new URL('./check-pdf.worker.js', import.meta.url), 1);

  @Handle(claimJob)
  async claim({ body }: Input<typeof claimJob>, call: Call): Promise<{ job: CentreJob | null }> {
    if (call.caller.actor.kind !== 'processing-centre')
      throw new Problem(403, 'not-a-centre', "This needs a processing centre's credentials.");
    const job = await claimNext(call, call.caller.id, body.leaseSeconds);
    if (job) includeInAudit(call, job);
    return { job: job ? present(job) : null };
  }

  @Handle(getJob)
  async get({ params }: Input<typeof getJob>, call: Call): Promise<CentreJob> {
    return present(await leasedJob(call, params.id));
  }

  @Handle(extendJob)
  async extend({ params, body }: Input<typeof extendJob>, call: Call): Promise<CentreJob> {
    const job = await leasedJob(call, params.id);
    const leaseEndsAt = await extendLease(call, job, body.leaseSeconds);
    if (!leaseEndsAt) throw notFound('job');
    return present({ ...job, leaseEndsAt });
  }

  @Handle(downloadJobFile)
  async download({ params }: Input<typeof downloadJobFile>, call: Call): Promise<Download> {
    const file = (await leasedJob(call, params.id)).request.rawFiles.at(params.index);
    if (!file) throw notFound('file');
    return { ...file, contentType: 'application/octet-stream' };
  }

  @Handle(completeJob)
  async complete({ params, body, files: [attachment] }: Input<typeof completeJob>, call: Call): Promise<void> {
    const job = await leasedJob(call, params.id);
    await this.pdfs.run(attachment);
    await answer(call, job, { findings: body.findings, beats: null, strips: null, attachment });
  }

  @Handle(failJob)
  async fail({ params, body }: Input<typeof failJob>, call: Call): Promise<void> {
    await answer(call, await leasedJob(call, params.id), { failure: body.reason });
  }
}

async function leasedJob(call: Call, id: string): Promise<Job> {
  const job = call.caller.actor.kind === 'processing-centre' ? await findJob(call, id, call.caller.id) : undefined;
  if (!job) throw notFound('job');
  includeInAudit(call, job);
  if (!job.leased)
    throw conflict('lease-lapsed', 'The lease has lapsed, and the job is back in the queue. Claim it again.');
  return job;
}

async function answer(call: Call, job: Job, given: JobAnswer): Promise<void> {
  if (!(await answerJob(call, job, call.caller.actor, given))) throw notFound('job');
}

function includeInAudit(call: Call, { request }: Job): void {
  call.audit.include({
    type: 'procedure',
    id: request.procedureId,
    unitPath: request.unitPath,
    patientId: request.patientId,
  });
}

function present({ request, ...job }: Job): CentreJob {
  return {
    ...job,
    procedureId: request.procedureId,
    labId: request.unitPath[3],
    recordingStartedAt: request.startedAt,
    timeZone: request.timeZone,
    files: request.rawFiles.map((file, index) => ({ ...file, index })),
  };
}
