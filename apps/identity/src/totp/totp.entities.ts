import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const AuthenticatorEntity = defineEntity({
  name: 'Authenticator',
  tableName: 'authenticators',
  properties: {
    userId: p.uuid().primary(),
    sealedSecret: p.text(),
    /** The time step of the last code that was accepted, so that none works twice. */
    lastStep: p.bigint('number'),
    recoveryCodeHashes: p.array().defaultRaw("'{}'"),
  },
});
export type Authenticator = InferEntity<typeof AuthenticatorEntity>;

export const TotpPolicyEntity = defineEntity({
  name: 'TotpPolicy',
  tableName: 'totp_policies',
  properties: { billingEntityId: p.uuid().primary(), required: p.boolean(), version: p.integer() },
});
