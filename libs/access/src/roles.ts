import type { Permission } from './grants';
import type { UnitLevel } from './units';

export interface RoleDefinition {
  readonly label: string;
  /** The level of unit at which an admin role is held. Other roles are held at any unit. */
  readonly heldAt: UnitLevel | null;
  readonly assignedWith: Permission;
}

// prettier-ignore
const DEFINITIONS = {
  'billing-entity-admin': { label: 'Billing Entity Admin', heldAt: 'billing-entity', assignedWith: 'assign-billing-level-admin-role:user' },
  'organisation-admin':   { label: 'Organisation Admin',   heldAt: 'organisation',   assignedWith: 'assign-org-level-admin-role:user' },
  'facility-admin':       { label: 'Facility Admin',       heldAt: 'facility',       assignedWith: 'assign-fac-level-admin-role:user' },
  'lab-admin':            { label: 'Lab Admin',            heldAt: 'lab',            assignedWith: 'assign-lab-level-admin-role:user' },
  'doctor':               { label: 'Doctor',               heldAt: null,             assignedWith: 'assign-non-admin-role:user' },
  'cardiac-tech':         { label: 'Cardiac Tech',         heldAt: null,             assignedWith: 'assign-non-admin-role:user' },
  'collection-staff':     { label: 'Collection Staff',     heldAt: null,             assignedWith: 'assign-non-admin-role:user' },
  'reviewer':             { label: 'Reviewer',             heldAt: null,             assignedWith: 'assign-non-admin-role:user' },
  'viewer':               { label: 'Viewer',               heldAt: null,             assignedWith: 'assign-non-admin-role:user' },
  'web-upload':           { label: 'Web Upload',           heldAt: null,             assignedWith: 'assign-non-admin-role:user' },
} as const satisfies Record<string, RoleDefinition>;

/** One of the ten default roles. */
export type Role = keyof typeof DEFINITIONS;
export const ROLES: Readonly<Record<Role, RoleDefinition>> = DEFINITIONS;
export const ROLE_IDS = Object.keys(ROLES) as Role[];

/** A default role by its id, or a billing entity's own role by its id and with its definition. */
export interface RoleRef {
  readonly role: string;
  readonly roleName?: string;
  /** An own role that lacks these gives nothing, and can't be assigned. */
  readonly permissions?: readonly Permission[];
}

export function isDefaultRole(role: string): role is Role {
  return Object.hasOwn(ROLES, role);
}

/** An own role is never an admin role. */
export function definitionOf({ role, roleName = 'Own role' }: RoleRef): RoleDefinition {
  return isDefaultRole(role)
    ? ROLES[role]
    : { label: roleName, heldAt: null, assignedWith: 'assign-non-admin-role:user' };
}

export function labelOf(role: RoleRef): string {
  return definitionOf(role).label;
}

export function isAdminRole(role: string): boolean {
  return isDefaultRole(role) && ROLES[role].heldAt !== null;
}
