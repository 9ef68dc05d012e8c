import type { ServiceSchema } from '@beatbox/platform';
import { LeaseEntity, SigningKeyEntity } from './abilities/ability.entities';
import { UserAliasEntity, UserEntity } from './accounts/user.entity';
import { ServiceAccountEntity } from './clients/service-account.entity';
import { AccessEntity, HeldRoleEntity, OverrideEntity } from './holdings/holding.entities';
import { LoginEntity, RefreshTokenEntity } from './logins/login.entities';
import * as migrations from './migrations';
import { ResetLinkEntity } from './passwords/reset-link.entity';
import { OwnRoleEntity } from './roles/own-role.entity';
import { ThrottleEntity } from './throttling/throttle.entity';
import { AuthenticatorEntity, TotpPolicyEntity } from './totp/totp.entities';

export const schema: ServiceSchema = {
  service: 'identity',
  entities: [
    UserEntity,
    UserAliasEntity,
    AccessEntity,
    HeldRoleEntity,
    OverrideEntity,
    OwnRoleEntity,
    LoginEntity,
    RefreshTokenEntity,
    ResetLinkEntity,
    AuthenticatorEntity,
    TotpPolicyEntity,
    ThrottleEntity,
    ServiceAccountEntity,
    SigningKeyEntity,
    LeaseEntity,
  ],
  migrations: Object.values(migrations),
};
