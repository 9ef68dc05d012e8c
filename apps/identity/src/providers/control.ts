import { lacks } from '@beatbox/access';
import type { Call } from '@beatbox/platform';
import { lockTarget } from '../accounts/people';
import { claimAgent } from '../agents/agents';
import { enforce } from '../delegation/refusals';
import { holdingsOf } from '../holdings/holdings';
import { lockMappings } from '../mappings/apply';
import { needsOfSource, protectMappedAdmins } from '../mappings/sources';
import { type Provider, Providers } from './provider.entities';

/** A provider decides who gets in anywhere in its billing entity, so a deny at any unit there stands in the way. */
const NEEDED = ['manage:integration', 'create:user', 'edit:user'] as const;

export function claimProvider(call: Call, { id, name, unitPath }: Provider): Promise<void> {
  const needs = [...NEEDED.map((permission) => ({ permission, unitPath })), ...needsOfSource(unitPath)];
  return claimAgent(call, { id, kind: 'identity-provider', name, unitPath, needs });
}

/** Locks a provider that the caller may change. */
export async function lockProvider(call: Call, id: string): Promise<Provider> {
  const provider = await call.repository(Providers).lock({ id });
  await lockMappings(call, provider.unitId, 'exclusive');
  const { actor } = await lockTarget(call, call.caller.id);
  for (const permission of NEEDED) {
    call.require(permission, provider);
    enforce(lacks(actor, permission, provider.unitPath));
  }
  return provider;
}

/** Rule 2, for a change that can take the roles which its groups gave to anyone, or to that user. */
export async function requireRightToTakeRoles(call: Call, provider: Provider, userId?: string): Promise<void> {
  const actor = await holdingsOf(call, call.caller.id);
  for (const { permission, unitPath } of needsOfSource(provider.unitPath)) enforce(lacks(actor, permission, unitPath));
  await protectMappedAdmins(call, provider, userId);
}
