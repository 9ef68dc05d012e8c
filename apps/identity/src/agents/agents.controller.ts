import { unitIdOf } from '@beatbox/access';
import { allOf, anyOf, type Condition } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { Agent, Answer, EventData, Input, Page } from '@beatbox/contracts';
import {
  Call,
  Consume,
  Handle,
  notFound,
  Problem,
  readCursor,
  type TenantTable,
  toPage,
  Work,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { lockTarget } from '../accounts/people';
import { PEOPLE } from '../accounts/user.entity';
import { inheritDenies } from '../clients/ceiling';
import { applyMapping, lockMappings } from '../mappings/apply';
import { makesAdminAbove, protectMappedAdmins } from '../mappings/sources';
import { tables } from '../tables';
import { AgentEntity, type StoredAgent } from './agent.entity';
import { claimAgent } from './agents';
import { OWNERSHIP, STANDING } from './ownership';
import { LOCKED, publish, review } from './review';
import { endOf, ownerWith, shortfallOf } from './tenure';

const GIVE_ROLES: Agent['kind'][] = ['group-mapping', 'directory', 'identity-provider'];

const Agents: TenantTable<StoredAgent> = {
  entity: AgentEntity,
  noun: 'agent',
  where: (caller, table) => anyOf([caller.reach('view:user', table), caller.reach('manage:integration', table)]),
};

@Controller()
export class AgentsController {
  @Handle(api.listAgents)
  async list({ query }: Input<typeof api.listAgents>, call: Call): Promise<Page<Agent>> {
    const after = readCursor(query.cursor, z.tuple([api.Moment, api.Id]));
    const where = allOf([
      query.within && sql`unit_path && ${[query.within]}::uuid[]`,
      query.standing && sql`${STANDING} = any(${query.standing})`,
      after && sql`(created_at, id) > (${after[0]}::timestamptz, ${after[1]}::uuid)`,
    ]);
    return toPage(await findAgents(call, where, query.limit + 1), query.limit, ({ createdAt, id }) => [createdAt, id]);
  }

  @Handle(api.getAgent)
  get({ params }: Input<typeof api.getAgent>, call: Call): Promise<Agent> {
    return findAgent(call, params.id);
  }

  @Handle(api.adoptAgent)
  async adopt({ params: { id } }: Input<typeof api.adoptAgent>, call: Call): Promise<Agent> {
    const { kind, unitPath, ownership } = await findAgent(call, id);
    call.audit.include({ type: kind, id, unitPath });
    if (!PEOPLE.includes(call.caller.actor.kind))
      throw new Problem(403, 'not-a-person', 'Only a person can adopt an agent.');
    if (GIVE_ROLES.includes(kind)) await lockMappings(call, unitPath[0], 'exclusive');
    if (kind === 'identity-provider') await protectMappedAdmins(call, { id, unitPath });
    const isAccount = kind === 'service-account';
    const account = await lockTarget(call, isAccount ? id : call.caller.id);
    const agent = await call.unscoped.em.findOne(AgentEntity, { id, revoked: false }, LOCKED);
    if (!agent) throw notFound('agent');
    await claimAgent(call, agent);
    if (isAccount) await inheritDenies(call, { ...account, unitPath });
    if (kind === 'group-mapping') await applyMapping(call, id);
    call.audit.note({ standing: ownership.standing, previousOwnerId: ownership.owner?.id ?? '' });
    return findAgent(call, id);
  }

  @Handle(api.lookUpTenure)
  async tenure(
    { ownerId, needs }: Input<typeof api.lookUpTenure>,
    call: Call,
  ): Promise<Answer<typeof api.lookUpTenure>> {
    return { endsAt: endOf(await ownerWith(call, ownerId), needs) };
  }

  @Handle(api.lookUpOwnership)
  ownership({ ids }: Input<typeof api.lookUpOwnership>, call: Call): Promise<Answer<typeof api.lookUpOwnership>> {
    const all = tables.selectFrom('agents').select(['id', OWNERSHIP.as('ownership')]);
    return call.unscoped.rows(all.where('id', '=', sql<string>`any(${ids}::uuid[])`));
  }

  /** An edit that names no new owner leaves the ownership as it is here, where it may have been adopted since. */
  @Consume(api.destinationChanged, { name: 'destinations' })
  async followDestination(
    { claim, ...destination }: EventData<typeof api.destinationChanged>,
    work: Work,
  ): Promise<void> {
    const { id, kind, name, version, needs, deleted, madeBy } = destination;
    await work.unscoped.rows(sql`
      insert into agents (id, kind, name, unit_path, needs, made_by, created_at)
      values (${id}, ${kind}, '', ${destination.unitPath}::uuid[], '[]', ${madeBy}, ${destination.createdAt}) on conflict do nothing`);
    const agent = await work.unscoped.em.findOneOrFail(AgentEntity, id, LOCKED);
    if (agent.version >= version) return;
    if (claim && claim.version > agent.version)
      Object.assign(agent, {
        ownerId: claim.ownerId,
        endsAt: claim.endsAt && new Date(claim.endsAt),
        orphaned: false,
        told: null,
      });
    Object.assign(agent, { name, version, needs, revoked: deleted });
    // Whatever was published of an earlier version will be ignored there.
    if (!(await review(work, agent))) await publish(work, agent);
  }
}

async function findAgent(call: Call, id: string): Promise<Agent> {
  const [agent] = await findAgents(call, sql`id = ${id}`, 1);
  if (!agent) throw notFound('agent');
  return agent;
}

async function findAgents(call: Call, where: Condition, limit: number): Promise<Agent[]> {
  const rows = await call
    .repository(Agents)
    .rows(
      tables
        .selectFrom('agents')
        .select(['id', 'kind', 'name', 'unit_path as unitPath', 'needs', 'created_at as createdAt'])
        .select(OWNERSHIP.as('ownership'))
        .where('revoked', '=', false)
        .where(where)
        .orderBy('created_at')
        .orderBy('id')
        .limit(limit),
    );
  const caller = await ownerWith(call, call.caller.id);
  const agents: Agent[] = [];
  for (const row of rows) {
    const mayAdopt =
      PEOPLE.includes(call.caller.actor.kind) &&
      !(await shortfallOf(call, caller, row)) &&
      !(row.kind === 'identity-provider' && (await makesAdminAbove(call, row)));
    agents.push({ ...row, unitId: unitIdOf(row.unitPath), mayAdopt });
  }
  return agents;
}
