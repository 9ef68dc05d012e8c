import { isAdministrative, type Permission, type UnitPath, unmet } from '@beatbox/access';
import { conflict, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { amendAgent } from '../agents/agents';
import { ownerWith } from '../agents/tenure';
import { needsOfAccount } from '../clients/ceiling';
import { holdingsOf, IS_CURRENT } from '../holdings/holdings';
import { needsOfMapping } from '../mappings/needs';
import { defineRoles } from './definitions';

// Rule 8, for the service accounts that hold an own role and the group mappings that give it.

export interface RoleAgent {
  id: string;
  kind: 'service-account' | 'group-mapping';
  name: string;
  ownerId: string | null;
  unitPath: UnitPath;
  /** Where it holds or gives the role. */
  at: UnitPath;
}

export function agentsWith(work: Work, role: string): Promise<RoleAgent[]> {
  return work.unscoped.rows(sql`
    select id, kind, name, owner_id as "ownerId", agents.unit_path as "unitPath", used.unit_path as at
    from (
      select user_id as id, unit_path from held_roles where role = ${role} and ${IS_CURRENT}
      union all select id, unit_path from group_mappings where role = ${role}) used join agents using (id)
    where not revoked order by id`);
}

/** Widening a role must not give an agent what its owner could not have. */
export async function requireOwnersCould(work: Work, role: string, added: readonly Permission[]): Promise<void> {
  const administrative = added.filter(isAdministrative);
  for (const { kind, name, ownerId, at } of administrative.length > 0 ? await agentsWith(work, role) : []) {
    const needs = administrative.map((permission) => ({ permission, unitPath: at }));
    const lacking = unmet(await ownerWith(work, ownerId), needs);
    if (lacking)
      throw conflict(
        'beyond-owner',
        `The ${kind.replace('-', ' ')} “${name}” has this role, and its owner lacks ${lacking.permission}. Adopt it first.`,
      );
  }
}

/** Their owners now need what the role now holds. */
export async function amendAgents(work: Work, role: string, agents: readonly RoleAgent[]): Promise<void> {
  for (const { id, kind, unitPath } of agents) {
    const needs =
      kind === 'service-account'
        ? needsOfAccount(unitPath, await holdingsOf(work, id))
        : needsOfMapping((await defineRoles(work, [{ role, unitPath }]))[0]);
    await amendAgent(work, id, { needs });
  }
}
