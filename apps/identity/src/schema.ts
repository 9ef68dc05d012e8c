import type { ServiceSchema } from '@beatbox/platform';
import { LeaseEntity, SigningKeyEntity } from './abilities/ability.entities';
import { DepartureEntity, UserAliasEntity, UserEntity } from './accounts/user.entity';
import { AgentEntity } from './agents/agent.entity';
import { ApprovalEntity, ApprovalPolicyEntity, SponsorEntity } from './approvals/approval.entities';
import { ServiceAccountEntity } from './clients/service-account.entity';
import { DirectoryEntity, DirectoryGroupEntity, DirectoryPersonEntity } from './directories/directory.entities';
import { AccessEntity, HeldRoleEntity, OverrideEntity } from './holdings/holding.entities';
import { LoginEntity, RefreshTokenEntity } from './logins/login.entities';
import { MappingEntity, MembershipEntity } from './mappings/mapping.entities';
import * as migrations from './migrations';
import { ResetLinkEntity } from './passwords/reset-link.entity';
import { LinkedIdentityEntity, ProviderEntity } from './providers/provider.entities';
import { OwnRoleEntity } from './roles/own-role.entity';
import { AttemptEntity } from './sso/attempts';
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
    SponsorEntity,
    AccessEntity,
    HeldRoleEntity,
    OverrideEntity,
    OwnRoleEntity,
    DirectoryEntity,
    DirectoryPersonEntity,
    DirectoryGroupEntity,
    LoginEntity,
    RefreshTokenEntity,
    ResetLinkEntity,
    AuthenticatorEntity,
    TotpPolicyEntity,
    ThrottleEntity,
    ServiceAccountEntity,
    SigningKeyEntity,
    LeaseEntity,
    ProviderEntity,
    LinkedIdentityEntity,
    AttemptEntity,
    MappingEntity,
    MembershipEntity,
  ],
  migrations: Object.values(migrations),
};
