import { Actor, ConnectorState, HeldContent, type HeldStatus } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const ConnectorEntity = defineEntity({
  name: 'Connector',
  tableName: 'connectors',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    name: p.text(),
    account: storedJson(Actor),
    state: storedJson(ConnectorState),
    lastHeardAt: p.datetime(3),
  },
});
export type Connector = InferEntity<typeof ConnectorEntity>;

export const HeldMessageEntity = defineEntity({
  name: 'HeldMessage',
  tableName: 'held_messages',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    digest: p.text(),
    status: p.text().$type<HeldStatus>(),
    content: storedJson(HeldContent),
    heldBy: storedJson(Actor),
    settledBy: storedJson(Actor).nullable(),
    receivedAt: p.datetime(3),
  },
});
export type Held = InferEntity<typeof HeldMessageEntity>;
