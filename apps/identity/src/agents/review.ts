import { ownershipChanged } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { LockMode } from '@mikro-orm/postgresql';
import { sql } from 'kysely';
import { recallAbilities } from '../abilities/leases';
import { followAgentsEnd } from '../mappings/terms';
import { tables } from '../tables';
import { AgentEntity, type StoredAgent } from './agent.entity';
import { OWNERSHIP } from './ownership';
import { endOf, ownerWith, shortfallOf } from './tenure';

export const LOCKED = { lockMode: LockMode.PESSIMISTIC_WRITE, refresh: true } as const;

/** Call this in every transaction that changes what an account holds. */
export async function reviewAgentsOf(work: Work, ownerId: string): Promise<void> {
  const agents = await work.unscoped.em.find(
    AgentEntity,
    { ownerId, revoked: false },
    { ...LOCKED, orderBy: { id: 'asc' } },
  );
  for (const agent of agents) await review(work, agent);
}

/**
 * Compares a locked agent with its owner's rights. One that was made under a grant that expires follows that grant. One
 * that was not never gains an end, so that results still flow. Says whether anything changed.
 */
export async function review(work: Work, agent: StoredAgent): Promise<boolean> {
  const owner = await ownerWith(work, agent.ownerId);
  const orphaned = Boolean(await shortfallOf(work, owner, agent));
  const follows = !orphaned && agent.endsAt && agent.endsAt > new Date();
  const endsAt = follows ? endOf(owner, agent.needs) : agent.endsAt;
  if (orphaned === agent.orphaned && endsAt?.getTime() === agent.endsAt?.getTime()) return false;
  await publish(work, Object.assign(agent, { orphaned, endsAt }));
  return true;
}

/** Saves a change of ownership, and passes it on to all that rests on it. */
export async function publish(work: Work, agent: StoredAgent): Promise<void> {
  const { id, version } = agent;
  agent.reviewAt = new Date();
  await work.unscoped.em.flush();
  if (agent.kind === 'service-account') {
    recallAbilities(work, id);
    await reviewAgentsOf(work, id);
  }
  await followAgentsEnd(work, agent);
  if (version === 0) return;
  const [now] = await work.unscoped.rows(
    tables
      .selectFrom('agents')
      .select([sql<string>`clock_timestamp()`.as('at'), OWNERSHIP.as('ownership')])
      .where('id', '=', id),
  );
  work.events.emit(ownershipChanged, { id, version, ...now });
}
