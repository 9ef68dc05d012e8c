import ipaddr from 'ipaddr.js';
import { Problem } from '../errors/problem';
import { Switch } from '../config/settings';

export const rateLimitSettings = { BEATBOX_RATE_LIMIT: Switch.default(true) };

/** What counts as one caller: an IPv4 address, or the /64 that one IPv6 subscriber is given to choose from. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const parsed = ipaddr.process(address);
  if (parsed instanceof ipaddr.IPv4) return parsed.toString();
  return `${new ipaddr.IPv6([...parsed.parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`;
}

export function tooMany(what: 'tries' | 'requests', retryAfterSeconds: number): Problem {
  const detail = `Too many ${what}. Try again in ${retryAfterSeconds} s.`;
  return new Problem(429, `too-many-${what}`, detail, { retryAfterSeconds });
}
