import { KeySet } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';

export const SigningKeyEntity = defineEntity({
  name: 'SigningKey',
  tableName: 'signing_keys',
  properties: {
    kid: p.text().primary(),
    publicJwk: storedJson(KeySet.shape.keys.element),
    sealedPrivateJwk: p.text(),
    createdAt: p.datetime(3).defaultRaw('now()'),
    retiredAt: p.datetime(3).nullable(),
  },
});

/** A gateway may hold an actor's signed ability until this time. */
export const LeaseEntity = defineEntity({
  name: 'Lease',
  tableName: 'leases',
  properties: { actorId: p.uuid().primary(), gatewayId: p.uuid().primary(), expiresAt: p.datetime() },
});
