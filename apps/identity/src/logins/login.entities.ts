import { defineEntity, p } from '@mikro-orm/postgresql';

/** A login that ends is deleted. A client's secret is a login too, so that its tokens end with it. */
export const LoginEntity = defineEntity({
  name: 'Login',
  tableName: 'logins',
  properties: {
    id: p.uuid().primary(),
    userId: p.uuid(),
    clientSecretHash: p.text().nullable(),
    sealedUnconfirmedTotp: p.text().nullable(),
    /** The one tenant that a login through a provider opens. */
    billingEntityId: p.uuid().nullable(),
    /** Null for a password login that has not been made fresh since it began, and where a provider did not say. */
    authenticatedAt: p.datetime(3).nullable(),
    address: p.text().nullable(),
    userAgent: p.text().nullable(),
    createdAt: p.datetime(3).defaultRaw('now()'),
    refreshedAt: p.datetime(3).nullable(),
    expiresAt: p.datetime(3).nullable(),
  },
});

export const RefreshTokenEntity = defineEntity({
  name: 'RefreshToken',
  tableName: 'refresh_tokens',
  properties: { tokenHash: p.text().primary(), loginId: p.uuid(), used: p.boolean().default(false) },
});
