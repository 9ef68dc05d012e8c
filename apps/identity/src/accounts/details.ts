import type { AdminChanges } from '@beatbox/contracts';
import { type Call, Problem } from '@beatbox/platform';
import { recallAbilities } from '../abilities/leases';
import { requireWholeAccount } from '../logins/reach';
import type { Person } from './people';
import { present, type ShownUser } from './present';
import { foldedNameOf, signatureOf } from './user.entity';

export function editDetails(call: Call, person: Person, changes: AdminChanges): ShownUser {
  const { user } = person;
  const { providerNumber, ...details } = changes;
  const { phone: _phone, ...signed } = changes;
  // Or they could sign as a colleague. The Superuser has no admin to ask.
  const isOwn = user.id === call.caller.id && !call.caller.isSuperuser;
  if (isOwn) requireWholeAccount(call);
  if (isOwn && providerNumber !== undefined)
    throw new Problem(403, 'own-account', 'Nobody changes their own provider number. Ask another admin.');
  user.signature = { ...signatureOf(user), ...(!isOwn && signed) };
  Object.assign(user, details);
  user.foldedName = foldedNameOf(user);
  call.audit.note({ fields: Object.keys(changes).join(', ') });
  // A signed ability carries the name that goes into histories and the audit trail.
  recallAbilities(call, user.id);
  return present(call, person);
}
