import type { ServiceSchema } from '@beatbox/platform';
import { LeaseEntity, SigningKeyEntity } from './abilities/ability.entities';
import { DepartureEntity, UserAliasEntity, UserEntity } from './accounts/user.entity';
import { AgentEntity } from './agents/agent.entity';
import { ApprovalEntity, ApprovalPolicyEntity } from './approvals/approval.entities';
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
    DepartureEntity,
    AgentEntity,
    ApprovalEntity,
    ApprovalPolicyEntity,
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
