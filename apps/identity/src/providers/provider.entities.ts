import type { IdentityProvider } from '@beatbox/contracts';
import { type TenantTable, visibleWith } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const ProviderEntity = defineEntity({
  name: 'IdentityProvider',
  tableName: 'identity_providers',
  properties: {
    id: p.uuid().primary(),
    unitId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    name: p.text(),
    issuer: p.text(),
    clientId: p.text(),
    sealedClientSecret: p.text(),
    clientAuthentication: p.text().$type<IdentityProvider['clientAuthentication']>(),
    extraScopes: p.array(),
    groupsClaim: p.text(),
    appRedirectUris: p.array(),
    required: p.boolean(),
    emergencyAdminIds: p.array().columnType('uuid[]'),
    createdAt: p.datetime(3).onCreate(() => new Date()),
  },
});
export type Provider = InferEntity<typeof ProviderEntity>;

export const Providers: TenantTable<Provider> = {
  entity: ProviderEntity,
  noun: 'identity provider',
  audited: ({ id, unitPath }) => ({ type: 'identity-provider', id, unitPath }),
  ...visibleWith('manage:integration'),
};

/** Two tenants may use one issuer. Each has links of its own, so that neither can make or break the other's. */
export const LinkedIdentityEntity = defineEntity({
  name: 'LinkedIdentity',
  tableName: 'linked_identities',
  properties: {
    userId: p.uuid().primary(),
    billingEntityId: p.uuid().primary(),
    issuer: p.text(),
    subject: p.text(),
    linkedAt: p.datetime(3).defaultRaw('now()'),
    lastLoginAt: p.datetime(3).defaultRaw('now()'),
  },
});
