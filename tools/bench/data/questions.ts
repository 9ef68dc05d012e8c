import { isWithin, type Permission, PERMISSION_NAMES, unitIdOf, type UnitPath } from '@beatbox/access';
import { seededRandom } from '@beatbox/signals';
import { LABS, pick, times, type User, USERS } from './tenants';

/** Whether one user holds each of some permissions in each of some labs. */
export interface Batch {
  user: User;
  labs: UnitPath[];
  permissions: Permission[];
}

/** Each asks about `side` labs and `side` permissions. Most labs are near the user, and their overrides are asked about. */
export function batches(count: number, side: number): Batch[] {
  const random = seededRandom(side);
  const filled = <Item>(first: Item[], next: () => Item): Item[] => {
    const items = new Set(first.slice(0, side));
    while (items.size < side) items.add(next());
    return [...items];
  };
  return times(count, () => {
    const user = pick(random, USERS);
    const near = [user.unitPath, user.unitPath.slice(0, -1)].map((unit) => LABS.filter((lab) => isWithin(lab, unit)));
    return {
      user,
      labs: filled(
        user.overrides.map(({ unitPath }) => unitPath),
        () => pick(random, pick(random, [near[0], ...near, LABS])),
      ),
      permissions: filled(
        user.overrides.map(({ permission }) => permission),
        () => pick(random, PERMISSION_NAMES),
      ),
    };
  });
}

/** As `POST /v1/access/check` takes them. */
export function checksOf({
  user,
  labs,
  permissions,
}: Batch): { userId: string; permission: Batch['permissions'][number]; unitId: string }[] {
  return labs.flatMap((lab) =>
    permissions.map((permission) => ({ userId: user.id, permission, unitId: unitIdOf(lab) })),
  );
}

/** Throws unless two engines gave the same answers, and says what those were. */
export function agreement(ours: boolean[], theirs: boolean[]): string {
  const differing = ours.filter((answer, index) => answer !== theirs[index]).length;
  if (differing > 0 || ours.length !== theirs.length) throw new Error(`${differing} of ${ours.length} answers differ`);
  return `The same ${ours.length} answers from both, of which ${ours.filter(Boolean).length} allow`;
}
