import { Injectable } from '@nestjs/common';
import { Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { readSettings } from '../config/settings';
import { invalid } from '../errors/problem';
import { isRuledOut, literalAddress, mayConnect, Ranges } from './addresses';

const RULE = 'needs TLS and a public address, unless the operator allows its range';

/** No connection was tried. The message says why, and may be shown to the tenant. */
export class NoAddress extends Error {}

/** Applies the address rule, with the operator's ranges, to a host that a tenant has named. */
@Injectable()
export class AddressRule {
  private readonly allowed = readSettings({ BEATBOX_ALLOWED_RANGES: Ranges.default([]) }).BEATBOX_ALLOWED_RANGES;
  /** Not the system's look-up: that shares a few threads, which one slow name server could hold. */
  private readonly resolver = new Resolver({ timeout: 2000, tries: 2 });

  /** Refuses early what can't ever be reached. */
  check(field: string, host: string, encrypted: boolean): void {
    if (isRuledOut(host, encrypted, this.allowed)) throw invalid(field, `A destination ${RULE}`);
  }

  /**
   * Resolves a host for one connection, and gives the `lookup` option that holds the connection to the addresses that
   * passed. A name that changes its answer afterwards gains nothing.
   */
  async lookupFor(host: string, encrypted: boolean): Promise<LookupFunction> {
    const resolved = await this.resolve(host);
    if (resolved.length === 0) throw new NoAddress('The name could not be resolved');
    const passed = resolved
      .filter((address) => mayConnect(address, encrypted, this.allowed))
      .map((address) => ({ address, family: isIP(address) }));
    if (passed.length === 0) throw new NoAddress(`Not sent: a destination ${RULE}`);
    return (_host, { all }, answer) =>
      setImmediate(() => (all ? answer(null, passed) : answer(null, passed[0].address, passed[0].family)));
  }

  private async resolve(host: string): Promise<string[]> {
    const literal = literalAddress(host);
    if (literal) return [literal];
    const answers = await Promise.allSettled([this.resolver.resolve4(host), this.resolver.resolve6(host)]);
    return answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  }
}
