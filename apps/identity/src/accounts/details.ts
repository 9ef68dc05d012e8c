import type { UserChanges } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import type { Person } from './people';
import { present, type ShownUser } from './present';
import { foldedNameOf } from './user.entity';

export function editDetails(call: Call, person: Person, changes: UserChanges): ShownUser {
  const { user } = person;
  Object.assign(user, changes);
  user.foldedName = foldedNameOf(user);
  call.audit.note({ fields: Object.keys(changes).join(', ') });
  // A signed ability carries the name that goes on a report and into the audit trail.
  recallAbilities(call, user.id);
  return present(call, person);
}
