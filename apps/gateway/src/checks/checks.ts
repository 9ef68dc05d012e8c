import { answerChecks, type Check, type Checked, type Holdings, othersIn, type UnitPath } from '@beatbox/access';
import { type Answer, checkAccess, leaseHoldings } from '@beatbox/contracts';
import { hasStatus, parseInput } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type Lease, Leases } from '../access/leases';
import type { Exchange } from '../routing/exchange';
import { Serve } from '../routing/router';

interface Leased {
  userId: string;
  holdings: Holdings;
  /** The asker's own lease, under whose rights the user was visible. */
  under: Lease;
  until: number;
}

/** Answers access checks here, from other users' holdings that are leased and recalled as signed abilities are. */
@Injectable()
export class Checks {
  /** A unit keeps its parent for life and is never deleted. */
  private readonly paths = new LRUCache<string, UnitPath>({ max: 100_000 });
  private readonly byLoginAndUser = new LRUCache<string, Leased>({ max: 20_000 });
  private recalls = 0;

  constructor(private readonly leases: Leases) {
    leases.recalled.subscribe((actorIds) => {
      this.recalls++;
      const recalled = [...this.byLoginAndUser.entries()].filter(([, { userId }]) => actorIds.has(userId));
      for (const [key] of recalled) this.byLoginAndUser.delete(key);
    });
  }

  @Serve(checkAccess)
  async check(exchange: Exchange): Promise<Answer<typeof checkAccess>> {
    const { checks } = parseInput(checkAccess.input, exchange.input).body;
    const lease = await exchange.lease();
    try {
      return { results: answerChecks(lease.caller, checks, await this.find(exchange, lease, checks)) };
    } catch (error) {
      // During an upgrade, identity may still be of release 0.1, which leases no holdings.
      if (!hasStatus(error, 503)) throw error;
      return exchange.peek(checkAccess, { body: { checks } });
    }
  }

  private async find(exchange: Exchange, lease: Lease, checks: Check[]): Promise<Checked> {
    const [paths, others] = [new Map<string, UnitPath>(), new Map<string, Holdings>()];
    const keyOf = (userId: string): string => `${lease.caller.loginId} ${userId}`;
    const askedAt = performance.now();
    const unitIds = [...new Set(checks.map(({ unitId }) => unitId))].filter((id) => {
      const path = this.paths.get(id);
      if (path) paths.set(id, path);
      return !path;
    });
    const userIds = othersIn(checks, lease.caller.id).filter((id) => {
      const leased = this.byLoginAndUser.get(keyOf(id));
      if (leased?.under === lease && askedAt < leased.until) others.set(id, leased.holdings);
      return !others.has(id);
    });
    if (unitIds.length + userIds.length === 0) return { paths, others };

    const { recalls } = this;
    const { units, users } = await exchange.peek(leaseHoldings, { gatewayId: this.leases.gatewayId, unitIds, userIds });
    for (const { id, unitPath } of units) for (const known of [paths, this.paths]) known.set(id, unitPath);
    for (const { id: userId, holdings, leaseMs } of users) {
      others.set(userId, holdings);
      // A recall that overtook the reply may have been for this very lease.
      if (recalls === this.recalls)
        this.byLoginAndUser.set(keyOf(userId), { userId, holdings, under: lease, until: askedAt + leaseMs });
    }
    return { paths, others };
  }
}
