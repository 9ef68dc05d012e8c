import { Email, GroupName, line } from '@beatbox/contracts';
import { z } from 'zod';
import { notAccepted } from './failures';

const MAX_GROUPS = 1000;

/** What a provider says of the person who logged in. Only `subject` says who they are. */
export interface Claims {
  subject: string;
  email?: string;
  firstName?: string;
  lastName?: string;
  groups: string[];
  /** When they last gave the provider their credentials, if it says. */
  authenticatedAt?: string;
}

const Subject = z.string().regex(/^[ -~]{1,255}$/);
const Name = line(100).optional().catch(undefined);
const Address = Email.optional().catch(undefined);

export function readClaims(given: Record<string, unknown>, groupsClaim: string): Claims {
  const { data: subject } = Subject.safeParse(given['sub']);
  if (!subject) throw notAccepted('its subject is not 1 to 255 ASCII characters');
  const words = Name.parse(given['name'])?.split(/\s+/) ?? [];
  const seconds = given['auth_time'];
  return {
    subject,
    // Microsoft Entra gives the address as the user name, unless it is told to add `email`.
    email: Address.parse(given['email']) ?? Address.parse(given['preferred_username']),
    firstName: Name.parse(given['given_name']) ?? (words.slice(0, -1).join(' ') || undefined),
    lastName: Name.parse(given['family_name']) ?? words.at(-1),
    groups: readGroups(given, groupsClaim),
    authenticatedAt:
      typeof seconds === 'number' && seconds > 0
        ? new Date(Math.min(seconds * 1000, Date.now())).toISOString()
        : undefined,
  };
}

/** A list that can't be read whole refuses the login: taken for an empty one, it would cost the person their roles. */
function readGroups(given: Record<string, unknown>, claim: string): string[] {
  const listed = Object.hasOwn(given, claim) ? given[claim] : undefined;
  if (listed === undefined && Object.hasOwn(given['_claim_names'] ?? {}, claim))
    throw notAccepted('it left out the groups, as there are too many. Have it send only those assigned to BeatBox');
  const groups = [listed ?? []].flat();
  if (groups.length > MAX_GROUPS) throw notAccepted(`it lists more than ${MAX_GROUPS} groups`);
  if (groups.some((group) => typeof group !== 'string')) throw notAccepted('its groups are not a list of names');
  // No mapping can have a name that fails here.
  return groups.flatMap((group) => GroupName.safeParse(group).data ?? []);
}
