import { typedTables } from '@beatbox/platform';
import { LeaseEntity } from './abilities/ability.entities';
import { DepartureEntity, UserEntity } from './accounts/user.entity';
import { AgentEntity } from './agents/agent.entity';
import { ApprovalEntity, ApprovalPolicyEntity } from './approvals/approval.entities';
import { ServiceAccountEntity } from './clients/service-account.entity';
import { AccessEntity, HeldRoleEntity } from './holdings/holding.entities';
import { LoginEntity, RefreshTokenEntity } from './logins/login.entities';
import { MappingEntity, MembershipEntity } from './mappings/mapping.entities';
import { OwnRoleEntity } from './roles/own-role.entity';

/** The tables that several capabilities query. */
export const tables = typedTables(
  UserEntity,
  DepartureEntity,
  AccessEntity,
  HeldRoleEntity,
  OwnRoleEntity,
  AgentEntity,
  ApprovalEntity,
  ApprovalPolicyEntity,
  ServiceAccountEntity,
  LoginEntity,
  RefreshTokenEntity,
  LeaseEntity,
  MappingEntity,
  MembershipEntity,
);
