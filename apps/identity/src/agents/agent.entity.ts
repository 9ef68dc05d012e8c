import { type AgentKind, Needs } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

/** Who answers for something that acts for an admin. The thing itself is a row of its own table, with the same id. */
export const AgentEntity = defineEntity({
  name: 'Agent',
  tableName: 'agents',
  properties: {
    id: p.uuid().primary(),
    kind: p.text().$type<AgentKind>(),
    name: p.text(),
    unitPath: p.array().columnType('uuid[]'),
    needs: storedJson(Needs),
    madeBy: p.uuid().nullable(),
    ownerId: p.uuid().nullable(),
    /** Its owner, and the earlier ones who may still know its secret. */
    keepers: p.array().columnType('uuid[]').defaultRaw("'{}'"),
    endsAt: p.datetime(3).nullable(),
    orphaned: p.boolean().default(false),
    /** The row stays, so that a late event can't bring it back. */
    revoked: p.boolean().default(false),
    /** What its tenant's admins were last told of it. */
    told: p.text().$type<Notice>().nullable(),
    reviewAt: p.datetime(3).defaultRaw('now()'),
    /** For one that another service keeps, that service's version of it. Otherwise 0. */
    version: p.integer().default(0),
    createdAt: p.datetime(3).defaultRaw('now()'),
  },
});
export type StoredAgent = InferEntity<typeof AgentEntity>;

export type Notice = 'orphaned' | 'ending' | 'ended';
