import { analysisRequested, type EventData, procedureChanged } from '@beatbox/contracts';
import { type CloudEvent, Consume, currentTrace, Every, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { Subject } from 'rxjs';
import { AwaitedSendEntity, tables } from './job.entities';

type AwaitedSend = Pick<EventData<typeof procedureChanged>, 'procedureId' | 'sequence' | 'sendId' | 'urgent'>;

/** Keeps the queue in step with the procedures, in whatever order their events arrive. */
@Injectable()
export class Intake {
  /** Signals each new job of the built-in centre. */
  readonly builtInJobs = new Subject<void>();

  @Consume(analysisRequested, { name: 'sends' })
  async add(
    request: EventData<typeof analysisRequested>,
    work: Work,
    { time }: Pick<CloudEvent, 'time'>,
  ): Promise<void> {
    await noteAwaited(work, request);
    const { procedureId, sequence } = request;
    const unqueued = { procedureId, queuedSequence: { $lt: sequence } };
    if (!(await work.unscoped.em.nativeUpdate(AwaitedSendEntity, unqueued, { queuedSequence: sequence }))) return;
    const job = {
      id: request.sendId,
      centre_id: request.centreId,
      request,
      traceparent: currentTrace().traceparent,
      sent_at: time,
    };
    await work.unscoped.rows(
      tables
        .insertInto('jobs')
        .values(job)
        .onConflict((known) => known.doNothing()),
    );
    if (!request.centreId) work.afterCommit(() => this.builtInJobs.next());
  }

  @Consume(procedureChanged, {
    name: 'changes',
    only: ({ sendId, previousStatus }) => Boolean(sendId) || previousStatus === 'sent-for-analysis',
  })
  async follow(change: EventData<typeof procedureChanged>, work: Work): Promise<void> {
    await noteAwaited(work, change);
  }

  @Every(600)
  async dropSuperseded(work: Work): Promise<void> {
    await work.unscoped.rows(
      tables
        .deleteFrom('jobs')
        .where(({ not, exists, selectFrom }) =>
          not(exists(selectFrom('awaited_sends').select('send_id').whereRef('send_id', '=', 'jobs.id'))),
        ),
    );
  }
}

async function noteAwaited(work: Work, { procedureId, sequence, sendId, urgent }: AwaitedSend): Promise<void> {
  const latest = { sequence, send_id: sendId, urgent };
  await work.unscoped.rows(
    tables
      .insertInto('awaited_sends')
      .values({ procedure_id: procedureId, ...latest })
      .onConflict((known) =>
        known.column('procedure_id').doUpdateSet(latest).where('awaited_sends.sequence', '<', sequence),
      ),
  );
}
