import { type Need, unitIdOf, type UnitPath } from '@beatbox/access';
import type { AgentKind } from '@beatbox/contracts';
import { advisoryLock, type Call, forbidden, type Work } from '@beatbox/platform';
import { AgentEntity } from './agent.entity';
import { LOCKED, publish, review, reviewAgentsOf } from './review';
import { endOf, ownerWith, shortfallOf } from './tenure';

export { needsToAssign } from '@beatbox/access';
export { agentRuns, isKeeper, ownershipOf } from './ownership';

// Rule 8. Whatever acts for an admin is claimed here, and so has an owner, ends with an expiring grant, is offered for
// adoption when its owner goes, and stands in the access review.

export interface Claim {
  id: string;
  kind: AgentKind;
  name: string;
  unitPath: UnitPath;
  needs: readonly Need[];
  /** No earlier secret works any longer, so its earlier owners no longer control it. */
  hasNewSecret?: boolean;
}

/** Makes the caller its owner, or refuses with 403. Call it when an agent is made or widened, or its secret is shown. */
export async function claimAgent(call: Call, { hasNewSecret, id, kind, name, ...claim }: Claim): Promise<void> {
  const { em } = call.unscoped;
  const ownerId = call.caller.id;
  const terms = { id, kind, name, unitPath: [...claim.unitPath], needs: distinct(claim.needs) };
  await call.unscoped.rows(advisoryLock(`rights of ${ownerId}`, 'shared'));
  const owner = await ownerWith(call, ownerId);
  const lacking = await shortfallOf(call, owner, terms);
  if (lacking) throw forbidden(lacking.permission);
  for (const { permission, unitPath } of terms.needs) call.require(permission, { unitPath });

  const agent =
    (await em.findOne(AgentEntity, id, LOCKED)) ??
    em.create(AgentEntity, { ...terms, madeBy: ownerId, keepers: [], version: 0, createdAt: new Date() });
  const behindCaller = (await em.findOne(AgentEntity, ownerId))?.keepers ?? [];
  const keepers = [...new Set([...(hasNewSecret ? [] : agent.keepers), ...behindCaller, ownerId])];
  const endsAt = endOf(owner, terms.needs);
  await publish(
    call,
    Object.assign(agent, terms, { ownerId, keepers, endsAt, orphaned: false, revoked: false, told: null }),
  );
}

/** For a change that narrows or renames it, and so leaves it with its owner. */
export async function amendAgent(
  work: Work,
  id: string,
  { name, needs }: Partial<Pick<Claim, 'name' | 'needs'>>,
): Promise<void> {
  const agent = await work.unscoped.em.findOne(AgentEntity, id, LOCKED);
  if (!agent) return;
  await review(work, Object.assign(agent, name && { name }, needs && { needs: distinct(needs) }));
  await work.unscoped.em.flush();
}

/** Call it when an agent is revoked or deleted. */
export async function dropAgent(work: Work, id: string): Promise<void> {
  await work.unscoped.em.nativeUpdate(AgentEntity, { id }, { revoked: true });
  await reviewAgentsOf(work, id);
}

function distinct(needs: readonly Need[]): Need[] {
  return [...new Map(needs.map((need) => [need.permission + unitIdOf(need.unitPath), need])).values()];
}
