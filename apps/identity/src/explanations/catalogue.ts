import {
  definitionOf,
  gives,
  type Holdings,
  isSuperuserOnly,
  mayAssign,
  PERMISSION_NAMES,
  PERMISSIONS,
  permissionsIn,
  refuseOverride,
  ROLE_IDS,
  type RoleRef,
  type UnitPath,
} from '@beatbox/access';
import type { Answer, getCatalogue } from '@beatbox/contracts';

export function catalogueFor(
  actor: Holdings,
  unitPath: UnitPath | undefined,
  ownRoles: RoleRef[],
): Answer<typeof getCatalogue> {
  const roles = [...ROLE_IDS.map((role) => ({ role })), ...ownRoles];
  return {
    roles: roles.map((one) => ({
      id: one.role,
      ...definitionOf(one),
      permissions: permissionsIn(one),
      assignable: unitPath !== undefined && mayAssign(actor, { ...one, unitPath }),
    })),
    permissions: PERMISSION_NAMES.map((name) => ({
      name,
      ...PERMISSIONS[name],
      roles: roles.filter((one) => gives(one, name)).map(({ role }) => role),
      superuserOnly: isSuperuserOnly(name),
      assignable: unitPath !== undefined && !refuseOverride(actor, name, unitPath),
    })),
  };
}
