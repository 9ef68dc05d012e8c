import { type Actor, analysisAnswered, analysisRequested, type EventData } from '@beatbox/contracts';
import { fillIn, fromNow, NOW, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { JobEntity, tables } from './job.entities';

// One queue serves the built-in centre and the outside ones. A job is a send that has had no answer yet.

export interface Job {
  id: string;
  request: EventData<typeof analysisRequested>;
  traceparent: string | null;
  urgent: boolean;
  sentAt: string;
  /** Counts the claims so far, and so tells this one from a later one. */
  claims: number;
  leaseEndsAt: string;
}

export type JobAnswer = EventData<typeof analysisAnswered>['answer'];

const BUILT_IN = '00000000-0000-0000-0000-000000000000';

const WANTED = tables.selectFrom('jobs').innerJoin('awaited_sends', 'send_id', 'id');
const JOB = [
  'jobs.id',
  'request',
  'traceparent',
  'urgent',
  'sent_at as sentAt',
  'claims',
  'lease_ends_at as leaseEndsAt',
] as const;

function upToDate<Found extends Job>(job: Found | undefined): Found | undefined {
  return job && { ...job, request: fillIn(analysisRequested.data, job.request) };
}

/**
 * Leases the next job of a centre, or with null of the built-in one. Tenants take turns, so that one's backlog holds up
 * no other. Of a tenant's jobs, the urgent come first, and then the oldest.
 */
export async function claimNext(work: Work, centreId: string | null, seconds: number): Promise<Job | undefined> {
  const tenantId = sql<string>`(request #>> '{unitPath,0}')::uuid`;
  const centre = sql<string>`${centreId ?? BUILT_IN}::uuid`;
  const next = WANTED.leftJoin('turns', (turn) =>
    turn.on('turns.centre_id', '=', centre).on('tenant_id', '=', tenantId),
  )
    .select(['id', 'urgent', tenantId.as('tenant_id')])
    .where('jobs.centre_id', centreId ? '=' : 'is', centreId)
    .where('lease_ends_at', '<=', NOW)
    .orderBy(sql`taken_at nulls first, urgent desc, sent_at, id`)
    .limit(1)
    .forUpdate('jobs')
    .skipLocked();
  const claim = tables
    .with('next', () => next)
    .with('turn', (it) =>
      it
        .insertInto('turns')
        .columns(['centre_id', 'tenant_id', 'taken_at'])
        .expression(it.selectFrom('next').select([centre.as('centre_id'), 'tenant_id', NOW.as('taken_at')]))
        .onConflict((known) => known.columns(['centre_id', 'tenant_id']).doUpdateSet({ taken_at: NOW })),
    )
    .updateTable('jobs')
    .set({ claims: sql`claims + 1`, lease_ends_at: fromNow(seconds) })
    .from('next')
    .whereRef('jobs.id', '=', 'next.id');
  return upToDate(await work.unscoped.row(claim.returning(JOB)));
}

export async function findJob(
  work: Work,
  id: string,
  centreId: string,
): Promise<(Job & { leased: boolean }) | undefined> {
  const job = WANTED.select(JOB).select(sql<boolean>`lease_ends_at > now()`.as('leased'));
  return upToDate(await work.unscoped.row(job.where('id', '=', id).where('centre_id', '=', centreId)));
}

/** Returns the lease's new end, or nothing if the job is no longer this claim's or no longer wanted. */
export async function extendLease(work: Work, { id, claims }: Job, seconds: number): Promise<string | undefined> {
  const extended = await work.unscoped.row(
    tables
      .updateTable('jobs')
      .set({ lease_ends_at: fromNow(seconds) })
      .from('awaited_sends')
      .where((is) => is.and({ id, claims, send_id: id }))
      .returning('lease_ends_at'),
  );
  return extended?.lease_ends_at;
}

/** Hands a job back through no fault of its own, as if it had not been claimed. */
export async function release(work: Work, { id, claims }: Job): Promise<void> {
  await work.unscoped.em.nativeUpdate(JobEntity, { id, claims }, { leaseEndsAt: new Date(0), claims: claims - 1 });
}

/** Ends a job with its answer, in the work's transaction. Of two answers, only one returns true. */
export async function answerJob(work: Work, job: Job, centre: Actor | null, answer: JobAnswer): Promise<boolean> {
  if (!(await work.unscoped.em.nativeDelete(JobEntity, { id: job.id }))) return false;
  if ('findings' in answer) {
    for (const file of [answer.beats, answer.annotations, answer.strips, answer.attachment])
      if (file) await work.files.keep(file);
  }
  work.events.emit(analysisAnswered, { procedureId: job.request.procedureId, sendId: job.id, centre, answer });
  return true;
}
