import { Ability, type Holdings, type Override, SIGNING_PERMISSIONS } from '@beatbox/access';
import type { Actor } from '@beatbox/contracts';

const NOTHING: Holdings = { roles: [], overrides: [] };
export const NO_ABILITY = Ability.of(NOTHING);

/** What counts of the holdings of an actor of this kind. */
export function effectiveHoldings(kind: Actor['kind'], { roles, overrides }: Holdings): Holdings {
  if (kind === 'processing-centre') return NOTHING;
  if (kind !== 'service-account') return { roles, overrides, superuser: kind === 'superuser' };
  // A report bears a person's name. A deny beats every role and grant.
  const neverSigns = [...roles, ...overrides].flatMap(({ unitPath }) =>
    SIGNING_PERMISSIONS.map((permission): Override => ({ permission, effect: 'deny', unitPath })),
  );
  return { roles, overrides: [...overrides, ...neverSigns] };
}
