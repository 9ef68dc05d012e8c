import { type HeldRole, type Need, needsToAssign } from '@beatbox/access';

/** A mapping brings people in, as an invitation does, and changes those who are there. */
export function needsOfMapping(grant: HeldRole): Need[] {
  const permissions = ['create:user', 'edit:user', 'view:user', 'assign-lab-access:user'] as const;
  return [...needsToAssign([grant]), ...permissions.map((permission) => ({ permission, unitPath: grant.unitPath }))];
}
