import { definitionOf, type Refusal } from '@beatbox/access';
import { conflict, forbidden, invalid, notFound, Problem } from '@beatbox/platform';

export function enforce(refusal: Refusal | undefined): void {
  if (refusal) throw problemOf(refusal);
}

function problemOf(refusal: Refusal): Problem {
  const refused = (detail: string, permission?: string): Problem =>
    new Problem(403, refusal.code, detail, permission ? { permission } : {});
  switch (refusal.code) {
    case 'missing-permission':
      return forbidden(refusal.permission);
    case 'superuser-only':
      return refused(`${refusal.permission} is the Superuser's alone, and can't be delegated.`, refusal.permission);
    case 'not-delegable':
      return refused(
        `To delegate ${refusal.permission} you must hold it at this unit, or be able to assign a role that has it.`,
        refusal.permission,
      );
    case 'outranked': {
      const { assignedWith } = definitionOf(refusal);
      return refused(`This user holds an admin role that you can't assign. This needs ${assignedWith}.`, assignedWith);
    }
    case 'outlasts-own-rights':
      return refused('The rights that let you give this will expire. Give it an `expiresAt` no later than theirs.');
    case 'wrong-level': {
      const { label, heldAt } = definitionOf(refusal);
      return invalid('unitId', `${label} is held only at the ${heldAt} level`);
    }
    case 'unknown-role':
      return notFound('role');
    case 'outside-access':
      return conflict(refusal.code, "This unit is outside the user's access. Give them access first.");
  }
}
