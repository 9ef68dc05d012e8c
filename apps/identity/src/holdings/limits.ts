import { Ability, type Membership } from '@beatbox/access';
import { HOLDING_LIMITS } from '@beatbox/contracts';
import { conflict } from '@beatbox/platform';

/** A signed ability travels with every request. This leaves room for its encoding and the request in a 1 MB message. */
const MAX_ABILITY_BYTES = 500_000;

/** Refuses holdings that would lock their holder out. */
export function requireWithinLimits(holdings: Membership): void {
  for (const kind of ['access', 'roles', 'overrides'] as const) {
    if (holdings[kind].length > HOLDING_LIMITS[kind]) throw tooMany(`The limit for ${kind} is ${HOLDING_LIMITS[kind]}`);
  }
  if (JSON.stringify([holdings.access, Ability.of(holdings).pack()]).length > MAX_ABILITY_BYTES)
    throw tooMany(`Their compiled rules would pass ${MAX_ABILITY_BYTES / 1000} kB`);
}

function tooMany(cause: string): Error {
  return conflict(
    'too-many-holdings',
    `This user would hold too much. ${cause}. Give a role at a higher unit instead.`,
  );
}
