import { EXTENSION_GRANTS, type Permission, PUBLISHED_GRANTS } from './grants';
import { isDefaultRole, type Role, ROLE_IDS, type RoleRef } from './roles';
import { WORDING } from './wording';

export interface PermissionDefinition {
  readonly label: string;
  readonly meaning: string;
  /** The two halves of the name, which are CASL's action and subject. */
  readonly action: string;
  readonly subject: string;
  /** The default roles that have it. */
  readonly roles: readonly Role[];
  readonly extension: boolean;
}

const GRANTS = { ...PUBLISHED_GRANTS, ...EXTENSION_GRANTS };

function define(name: Permission): PermissionDefinition {
  const [action, subject] = name.split(':');
  const [label, meaning] = WORDING[name];
  const marks = GRANTS[name].split(/ +/);
  const roles = ROLE_IDS.filter((_, column) => marks[column] === 'x');
  return { label, meaning, action, subject, roles, extension: name in EXTENSION_GRANTS };
}

export const PERMISSION_NAMES = Object.keys(GRANTS) as Permission[];

export const PERMISSIONS = Object.fromEntries(PERMISSION_NAMES.map((name) => [name, define(name)])) as Readonly<
  Record<Permission, PermissionDefinition>
>;

export function gives({ role, permissions }: RoleRef, permission: Permission): boolean {
  return isDefaultRole(role) ? PERMISSIONS[permission].roles.includes(role) : !!permissions?.includes(permission);
}

export function permissionsIn(role: RoleRef): Permission[] {
  return PERMISSION_NAMES.filter((name) => gives(role, name));
}

export function permissionsOf(role: Role): Permission[] {
  return permissionsIn({ role });
}

/** Only an admin role or an override gives one of these, so rank (rules 5 and 6) never turns on an own role. */
export function isAssigning(permission: Permission): boolean {
  return permission.startsWith('assign-');
}

export function isSuperuserOnly(permission: Permission): boolean {
  return PERMISSIONS[permission].roles.length === 0;
}

/** Signing in one's own name: the only permissions that the Superuser lacks. */
export const SIGNING_PERMISSIONS: readonly Permission[] = [
  'confirm-abp:reportpage',
  'confirm-ecg:reportpage',
  'confirm-holter:reportpage',
];
