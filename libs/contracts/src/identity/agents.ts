import { z } from 'zod';
import {
  Actor,
  domainEvent,
  Id,
  IdParams,
  Instant,
  pageOf,
  paging,
  PermissionName,
  route,
  rpc,
  several,
  UnitPath,
} from '../core';

// An agent is whatever acts for an admin when they are not there.

export const AgentKind = z
  .enum(['service-account', 'webhook', 'hl7-destination', 'identity-provider', 'group-mapping', 'directory'])
  .meta({ id: 'AgentKind' });
export type AgentKind = z.infer<typeof AgentKind>;

export const Standing = z
  .enum(['owned', 'orphaned', 'ended'])
  .describe(
    '`orphaned`: it still works, but its owner has left or lacks the rights for it. `ended`: it waits to be adopted',
  )
  .meta({ id: 'Standing' });
export type Standing = z.infer<typeof Standing>;

export const Ownership = z
  .object({
    madeBy: Actor.nullable().describe('Null if that was not recorded'),
    owner: Actor.nullable().describe('Whoever last set it up, widened it, was shown its secret or adopted it'),
    standing: Standing,
    endsAt: Instant.nullable().describe("When its owner's rights expire, and it stops unless it is adopted"),
  })
  .meta({ id: 'Ownership' });
export type Ownership = z.infer<typeof Ownership>;

export const Needs = z
  .array(z.object({ permission: PermissionName, unitPath: UnitPath }))
  .describe('What its owner must hold, at each unit and all below it');

export const Agent = z
  .object({
    id: Id.describe('The id of the service account, destination or other thing itself'),
    kind: AgentKind,
    name: z.string(),
    unitId: Id,
    unitPath: UnitPath,
    ownership: Ownership,
    mayAdopt: z.boolean(),
    createdAt: Instant,
  })
  .meta({ id: 'Agent' });
export type Agent = z.infer<typeof Agent>;

const forAdmins = { access: ['view:user', 'manage:integration'] } as const;

export const listAgents = route('identity.list-agents', 'GET /agents', {
  ...forAdmins,
  summary: 'List what acts for admins: service accounts, destinations, directories and the like',
  effect: 'lookup',
  query: z.strictObject({
    ...paging,
    within: Id.optional().describe('Only those of this unit and the units below'),
    standing: several(Standing, 3).optional(),
  }),
  reply: pageOf(Agent),
});

export const getAgent = route('identity.get-agent', 'GET /agents/{id}', {
  ...forAdmins,
  summary: 'Read who an agent acts for',
  effect: 'lookup',
  params: IdParams,
  reply: Agent,
});

export const adoptAgent = route('identity.adopt-agent', 'POST /agents/{id}/adopt', {
  ...forAdmins,
  summary: 'Become the owner of an agent',
  description:
    'This needs the rights that setting it up would. It then lasts as long as yours do, and one that had ended starts again.',
  params: IdParams,
  reply: Agent,
});

/** Until when an account will hold what an agent of theirs needs. Null for no end. */
export const lookUpTenure = rpc('identity.look-up-tenure', {
  callers: ['integrations'],
  input: z.object({ ownerId: Id, needs: Needs }),
  reply: z.object({ endsAt: Instant.nullable() }),
});

/** Who set up each of these service accounts. Any other id is left out. */
export const lookUpOwnership = rpc('identity.look-up-ownership', {
  callers: ['procedures'],
  input: z.object({ ids: z.array(Id).max(1000) }),
  reply: z.array(z.object({ id: Id, ownership: Ownership })),
});

/** The ownership of an agent that another service keeps, as it follows from that service's `version` of it. */
export const ownershipChanged = domainEvent(
  'identity.ownership-changed',
  z.object({ id: Id, version: z.int(), at: Instant, ownership: Ownership }),
);
