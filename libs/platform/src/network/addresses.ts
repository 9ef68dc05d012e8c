import ipaddr from 'ipaddr.js';
import { z } from 'zod';

export type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

/** Ranges in CIDR notation, separated by commas. */
export const Ranges = z
  .string()
  .transform((list) => list.split(',').map((range) => range.trim()))
  .pipe(z.array(z.union([z.cidrv4(), z.cidrv6()], 'expected ranges such as 10.20.0.0/16')))
  .transform((ranges): Range[] => ranges.map((range) => ipaddr.parseCIDR(range)));

/** The only IPv6 addresses that are handed out for public use. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** Azure serves each of its machines at this address, although it is a public one. */
const CLOUD_HOST = '168.63.129.16';

/**
 * The address rule: a connection goes encrypted to a public address, or in any way to a range that the operator allows.
 * Anything else would let a tenant reach into the operator's network.
 */
export function mayConnect(ip: string, encrypted: boolean, allowed: readonly Range[]): boolean {
  if (!ipaddr.isValid(ip)) return false;
  // An IPv4 address that is written as IPv6 is judged as itself.
  const address = ipaddr.process(ip);
  if (allowed.some((range) => range[0].kind() === address.kind() && address.match(range))) return true;
  const isGlobal = address.kind() === 'ipv4' ? address.toString() !== CLOUD_HOST : address.match(GLOBAL_IPV6);
  return encrypted && isGlobal && address.range() === 'unicast';
}

/** Whether a host can be refused when it is entered. A name that passes is judged again by what it resolves to. */
export function isRuledOut(host: string, encrypted: boolean, allowed: readonly Range[]): boolean {
  const literal = literalAddress(host);
  return literal ? !mayConnect(literal, encrypted, allowed) : !encrypted && allowed.length === 0;
}

/** The address that a URL's host stands for without asking DNS, if any. */
export function literalAddress(host: string): string | undefined {
  if (/(^|\.)localhost\.?$/i.test(host)) return '127.0.0.1';
  const bare = host.replace(/^\[(.*)\]$/, '$1');
  // In its usual form, so that the system can't read it as another address than the rule did.
  return ipaddr.isValid(bare) ? ipaddr.process(bare).toString() : undefined;
}
