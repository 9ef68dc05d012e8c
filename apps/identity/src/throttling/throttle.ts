import { advisoryLock, fromNow, type Problem, sha256, tooMany, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { ThrottleEntity } from './throttle.entity';

/**
 * Allows `tries` at once, and gives one back every `everySeconds`. A try that is turned away is not counted, so no
 * wait is ever longer than that. The counts are in the database, and so hold across replicas.
 */
export interface Limit {
  /** An email address or a network. It is stored hashed: people type all sorts of things into a login form. */
  subject: string;
  kind: string;
  tries: number;
  everySeconds: number;
}

/** Tries on one subject are judged one at a time, so that sending many at once gains nothing. */
export async function takeTurn(work: Work, subject: string): Promise<void> {
  await work.unscoped.rows(advisoryLock(`throttle ${subject}`));
}

/** The refusal, if any of the limits is used up. */
export async function throttled(work: Work, limits: Limit[]): Promise<Problem | undefined> {
  if (limits.length === 0) return undefined;
  const allowances = limits.map(
    ({ subject, kind, tries, everySeconds }) => sql`(${sha256(subject)}, ${kind}, ${(tries - 1) * everySeconds}::int)`,
  );
  const [{ seconds }] = await work.unscoped.rows(sql<{ seconds: number | null }>`
    select ceil(max(extract(epoch from clear_at - clock_timestamp()) - allowance)) as seconds
    from throttles join (values ${sql.join(allowances)}) as limits (subject, kind, allowance) using (subject, kind)`);
  return seconds && seconds > 0 ? tooMany('tries', seconds) : undefined;
}

export async function countTry(work: Work, limits: Limit[]): Promise<void> {
  for (const { subject, kind, everySeconds } of limits) {
    await work.unscoped.rows(
      typedTables(ThrottleEntity)
        .insertInto('throttles')
        .values({ subject: sha256(subject), kind, clear_at: fromNow(everySeconds) })
        .onConflict((known) =>
          known.columns(['subject', 'kind']).doUpdateSet({
            clear_at: sql`greatest(throttles.clear_at, now()) + make_interval(secs => ${everySeconds})`,
          }),
        ),
    );
  }
}

/** Counts something that is limited when it succeeds, or refuses it. A transaction that fails gives its try back. */
export async function spendTry(work: Work, limits: Limit[]): Promise<void> {
  for (const { subject } of limits) await takeTurn(work, subject);
  const tooSoon = await throttled(work, limits);
  if (tooSoon) throw tooSoon;
  await countTry(work, limits);
}

export async function forgive(work: Work, subject: string, kindPrefix: string): Promise<void> {
  await work.unscoped.em.nativeDelete(ThrottleEntity, { subject: sha256(subject), kind: { $like: `${kindPrefix}%` } });
}

export async function forgetClearThrottles(work: Work): Promise<void> {
  await work.unscoped.rows(sql`
    delete from throttles
    where (subject, kind) in (select subject, kind from throttles where clear_at < now() for update skip locked)`);
}
