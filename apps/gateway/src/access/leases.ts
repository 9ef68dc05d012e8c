import { leaseAbility } from '@beatbox/contracts';
import { Bus, type Caller, type Login, Verifier } from '@beatbox/platform';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { randomUUID } from 'node:crypto';
import { Subject } from 'rxjs';

export interface Lease {
  pass: string;
  caller: Caller;
  mustEnrolTotp: boolean;
  /** On the monotonic clock. */
  until: number;
}

interface Entry {
  actorId: string;
  asked: Promise<Lease>;
  granted?: Lease;
}

/**
 * The signed abilities that this gateway holds. Each is good for a few seconds from the moment that it was asked for.
 * Before identity answers a call that takes rights away, it recalls the user's leases from every gateway that holds
 * one, and waits out the lease of any that does not acknowledge.
 */
@Injectable()
export class Leases implements OnModuleInit {
  readonly gatewayId = randomUUID();
  /** Signals the actors of each recall, before it is acknowledged. */
  readonly recalled = new Subject<ReadonlySet<string>>();
  private readonly byLogin = new LRUCache<string, Entry>({ max: 20_000, ttl: 60_000, ttlAutopurge: true });

  constructor(
    private readonly bus: Bus,
    private readonly verifier: Verifier,
  ) {}

  onModuleInit(): void {
    this.bus.nats.subscribe(this.bus.names.recall(this.gatewayId), {
      callback: (error, message) => {
        if (error) return;
        const actorIds = new Set(message.json<string[]>());
        const recalled = [...this.byLogin.entries()].filter(([, entry]) => actorIds.has(entry.actorId));
        for (const [loginId] of recalled) this.byLogin.delete(loginId);
        this.recalled.next(actorIds);
        message.respond();
      },
    });
  }

  /** A request that joins a lease still being asked for began before any recall of it, since a recall removes the entry. */
  async of(login: Login): Promise<Lease> {
    const entry = this.byLogin.get(login.loginId);
    if (entry) {
      const lease = entry.granted ?? (await entry.asked);
      if (performance.now() < lease.until) return lease;
    }
    const fresh: Entry = { actorId: login.actorId, asked: this.ask(login) };
    this.byLogin.set(login.loginId, fresh);
    try {
      return (fresh.granted = await fresh.asked);
    } catch (error) {
      if (this.byLogin.peek(login.loginId) === fresh) this.byLogin.delete(login.loginId);
      throw error;
    }
  }

  private async ask(login: Login): Promise<Lease> {
    const askedAt = performance.now();
    const { pass, leaseMs, mustEnrolTotp } = await this.bus.ask(leaseAbility, { ...login, gatewayId: this.gatewayId });
    return { pass, mustEnrolTotp, caller: await this.verifier.signedAbility(pass), until: askedAt + leaseMs };
  }
}
