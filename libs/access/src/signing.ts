import { applyChange, type Change, lostBy, type Membership } from './changes';
import { gives, SIGNING_PERMISSIONS } from './permissions';
import type { Held } from './rules';
import { holdsAnywhereIn } from './tenure';

/**
 * Whether a change would let someone sign where or when they could not: by a role or a grant, by making one last longer,
 * or by lifting or shortening a deny that stands in the way of one.
 */
export function givesSigning(before: Membership, change: Change): boolean {
  const lost = lostBy(before, change);
  const endOf = ({ expiresAt }: Held): number => (expiresAt ? Date.parse(expiresAt) : Infinity);
  const isNoLongerThan = (held: Held): boolean => endOf(change) <= endOf(held);
  if (change.action === 'give-role')
    return SIGNING_PERMISSIONS.some((name) => gives(change, name)) && !lost.roles.some(isNoLongerThan);
  if (change.action === 'set-override' && change.effect === 'grant') {
    const isHeld = lost.overrides.some((held) => held.effect === 'grant' && isNoLongerThan(held));
    return SIGNING_PERMISSIONS.includes(change.permission) && !isHeld;
  }
  // Other denies are left out, since they may expire.
  const after = applyChange(before, change);
  const undenied = { ...after, overrides: after.overrides.filter(({ effect }) => effect === 'grant') };
  return lost.overrides.some(
    (held) =>
      held.effect === 'deny' &&
      SIGNING_PERMISSIONS.includes(held.permission) &&
      (change.action !== 'set-override' || endOf(change) < endOf(held)) &&
      holdsAnywhereIn(undenied, held),
  );
}
