import type { Condition } from '@beatbox/access/sql';
import { log, NOW, prepared, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { setTimeout as sleep } from 'node:timers/promises';
import { tables } from '../tables';

// A lease is written before the rights that it covers are read, and leases are read after a change has committed. So
// either the gateway gets the new rights, or the change finds the gateway's lease and recalls it.

/** How long a gateway that can't be reached delays a revocation. */
export const LEASE_MS = 5000;
/** For clocks that run at slightly different rates, and timers that fire early. */
const MARGIN_MS = 50;

export async function recordLeases(work: Work, actorIds: string[], gatewayId: string): Promise<void> {
  await work.unscoped.rows(
    prepared(sql`
      insert into leases (actor_id, gateway_id, expires_at)
      select unnest(${actorIds.toSorted()}::uuid[]), ${gatewayId}, clock_timestamp() + make_interval(secs => ${LEASE_MS / 1000})
      on conflict (actor_id, gateway_id) do update set expires_at = greatest(leases.expires_at, excluded.expires_at)`),
  );
}

/** No lease outlives what it rests on. Expiry is by the database's clock, so `now` must be too. */
export function leaseMsOf(terms: readonly { expiresAt: string | null }[], now: string): number {
  return terms.reduce(
    (ms, { expiresAt }) => (expiresAt ? Math.min(ms, Date.parse(expiresAt) - Date.parse(now) - 1) : ms),
    LEASE_MS,
  );
}

/**
 * Call this in every transaction that changes what these actors may do. Its answer is then held back until each
 * gateway has given up their signed abilities, or its leases have run out.
 */
export function recallAbilities(work: Work, ...actorIds: string[]): void {
  recallAfterCommit(work, sql`actor_id = any(${actorIds}::uuid[])`);
}

/** Who they are is read after the commit, so that it covers someone who joins meanwhile. */
export function recallMembersOf(work: Work, unitId: string): void {
  recallAfterCommit(work, sql`actor_id in (select user_id from unit_access where unit_path && ${[unitId]}::uuid[])`);
}

export function recallEveryAbility(work: Work): void {
  recallAfterCommit(work, sql`true`);
}

function recallAfterCommit(work: Work, whose: Condition): void {
  work.afterCommit(async () => {
    const allLapsed = sleep(LEASE_MS + MARGIN_MS, undefined, { ref: false });
    // The change is made by now. Failing would invite a retry that finds nothing to do, and so answers too soon.
    await recall(work, whose).catch((error: unknown) => {
      log.warn({ err: error }, 'Leases could not be recalled, and are waited out');
      return allLapsed;
    });
  });
}

async function recall({ unscoped, runtime: { bus } }: Work, whose: Condition): Promise<void> {
  const rows = await unscoped.rows(
    tables
      .selectFrom('leases')
      .select(['gateway_id as gatewayId', sql<string[]>`json_agg(actor_id)`.as('held')])
      .select(sql<number>`ceil(extract(epoch from max(expires_at) - now()) * 1000)`.as('ms'))
      .where(whose)
      .where('expires_at', '>', NOW)
      .groupBy('gateway_id'),
  );
  await Promise.all(
    rows.map(({ gatewayId, held, ms }) => {
      const lapsed = sleep(ms + MARGIN_MS, undefined, { ref: false });
      return bus.nats.request(bus.names.recall(gatewayId), JSON.stringify(held), { timeout: ms }).catch(() => lapsed);
    }),
  );
}
