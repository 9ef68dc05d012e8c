import { networkOf, rateLimitSettings, readSettings, sha256 } from '@beatbox/platform';
import type { Limit } from './throttle';

/** The start of the kinds that a new password wipes. Wrong codes are not among them: a mailbox is not a second factor. */
export const PASSWORD_KINDS = 'password';

/** Shows that a device once knew the present password. The hash is salted, so this gives nothing away about it. */
export function deviceTokenOf(passwordHash: string): string {
  return sha256(`device ${passwordHash}`);
}

/** A load test comes from one network. It has no need to guess passwords, so the limits of an account always hold. */
export function networkLimits(kind: string, address = ''): Limit[] {
  if (!readSettings(rateLimitSettings).BEATBOX_RATE_LIMIT) return [];
  return [{ subject: networkOf(address), kind, tries: 300, everySeconds: 3 }];
}

/**
 * Wrong passwords at login. One network runs out of tries long before the account does, and a known device has a count
 * of its own, which no stranger can use up.
 */
export function loginLimits(email: string, address = '', isKnownDevice = false): Limit[] {
  if (isKnownDevice) return [{ subject: email, kind: `${PASSWORD_KINDS} on a device`, tries: 10, everySeconds: 60 }];
  return [
    { subject: email, kind: `${PASSWORD_KINDS} from ${networkOf(address)}`, tries: 10, everySeconds: 60 },
    { subject: email, kind: PASSWORD_KINDS, tries: 50, everySeconds: 30 },
    ...networkLimits('logins', address),
  ];
}

export function signedInLimits(email: string): Limit[] {
  return [{ subject: email, kind: `${PASSWORD_KINDS} when signed in`, tries: 10, everySeconds: 60 }];
}

/** Only someone who knows the password gets as far as a code. */
export function codeLimits(email: string): Limit[] {
  return [{ subject: email, kind: 'code', tries: 10, everySeconds: 600 }];
}

/** Counted for each inviter, so that the answer says nothing of who else has invited the address. */
export function invitationLimits(inviterId: string, email: string): Limit[] {
  return [{ subject: `${inviterId} ${email}`, kind: 'invitation', tries: 20, everySeconds: 600 }];
}

/** Counted for each tenant, so that one tenant's provider can't use up another's. */
export function linkMailLimits(tenantId: string, email: string): Limit[] {
  return [{ subject: `${tenantId} ${email}`, kind: 'link mail', tries: 5, everySeconds: 600 }];
}

export function resetMailLimits(email: string): Limit[] {
  return [{ subject: email, kind: `${PASSWORD_KINDS} mail`, tries: 3, everySeconds: 600 }];
}
