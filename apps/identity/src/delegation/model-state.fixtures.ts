import type { Api, Person } from '@beatbox/testing';
import { type Holder, type Holding, isAdmin, isSame, of, type OwnRole, Rules, type Unit } from './model-rules.fixtures';

export interface User extends Holder {
  api: Person;
  inactive?: boolean;
  /** By the Superuser. */
  closed?: boolean;
  /** The groups that count for them. */
  groups: string[];
  /** What the provider said at their last login, and the mappings that there were then. Absent until they are linked. */
  told?: { groups: string[]; mappings: Mapping[] };
}

/** A service account, with its one role. */
export interface Robot extends Holder {
  api: Api;
  owner: User;
}

export interface Mapping {
  id: string;
  group: string;
  role: Holding;
  owner: User;
}

/** A change that waits for a second admin. */
export interface Request {
  user: User;
  method: string;
  holding: Holding;
  asker: Holder;
  mapping?: Mapping;
  isInvited?: boolean;
}

export interface Widening {
  role: OwnRole;
  permission: string;
  asker: Holder;
}

export const accessTo = (unit: Unit): Holding => ({ kind: 'access', name: '', unit, until: Infinity });

function addAccess(user: User, access: Holding): void {
  if (!user.held.some((held) => isSame(access, held))) user.held = [...user.held, access];
}

/** What the changes that are allowed come to. */
export class Model extends Rules {
  /** The billing entities that require approval. */
  strict = new Set<Unit>();
  requests: Request[] = [];
  widenings: Widening[] = [];
  mappings: Mapping[] = [];
  robots: Robot[] = [];
  /** Every grant of a right to assign that was ever made. */
  sponsorships: { user: Holder; by: Holder; tenant: Unit }[] = [];

  waits = (user: User, method: string, holding: Holding): boolean =>
    this.strict.has(this.tenantOf(holding.unit)) && this.letsSign(user.held, method, holding);

  /** Makes a change, or asks for it. */
  submit(request: Request): void {
    const { user, method, holding } = request;
    if (!this.waits(user, method, holding)) return this.make(request);
    const termsOf = ({ method, isInvited, holding: { kind, until, isMapped } }: Request): string =>
      String(method === 'PUT' ? [kind, until, isMapped, isInvited] : method);
    const earlier = this.requests.find((other) => other.user === user && isSame(holding, other.holding));
    if (earlier && termsOf(earlier) === termsOf(request)) return;
    this.requests = [...this.requests.filter((other) => other !== earlier), request];
  }

  make({ user, method, holding, asker }: Request): void {
    user.held = this.after(user.held, method, holding);
    if (method === 'PUT' && holding.kind === 'grant' && holding.name.startsWith('assign-'))
      this.sponsorships.push({ user, by: asker, tenant: this.tenantOf(holding.unit) });
    this.requests = this.requests.filter(
      (other) => other.user !== user || (!isSame(holding, other.holding) && this.covers(user.held, other.holding.unit)),
    );
  }

  /** An admin there, who is not the asker and never gave the asker a right to assign. */
  isSecondAdmin(actor: Holder, asker: Holder, unit: Unit): boolean {
    const parties = new Set([asker]);
    for (const party of parties)
      for (const { user, by, tenant } of this.sponsorships)
        if (user === party && tenant === this.tenantOf(unit)) parties.add(by);
    const isAdminThere = of(this.over(this.awake(actor), unit), 'role').some(({ name }) => isAdmin(name));
    return (!!actor.superuser || isAdminThere) && this.has(actor, 'view:user', unit) && !parties.has(actor);
  }

  hasLeft = (user: User, tenant: Unit): boolean => !!user.inactive || user.left.has(tenant);

  leave(user: User, tenant: Unit): void {
    user.left.add(tenant);
    if (this.awake(user).length === 0) user.inactive = true;
  }

  rejoin(user: User, tenant: Unit): void {
    if (user.inactive && !user.closed) {
      for (const other of this.tenantsOf(user.held)) user.left.add(other);
      user.inactive = false;
    }
    user.left.delete(tenant);
  }

  /** Deactivates or activates, and says whether that was allowed. */
  turn(actor: Holder, user: User, active: boolean): boolean {
    const shared = this.tenantsOf(this.inReach(actor, user.held));
    const stake = user.held.filter(({ unit }) => user.closed || shared.includes(this.tenantOf(unit)));
    if (actor === user || !this.sees(actor, user) || !this.changesAccount(actor, stake)) return false;
    if (!active && actor.superuser) {
      if (user.closed) return false;
      user.closed = user.inactive = true;
    } else if (!active) {
      if (shared.every((tenant) => this.hasLeft(user, tenant))) return false;
      for (const tenant of shared) this.leave(user, tenant);
    } else {
      if (!user.inactive && !shared.some((tenant) => user.left.has(tenant))) return false;
      const keepsDepartures = user.closed && actor.superuser;
      if (user.closed || shared.length === 0) user.closed = user.inactive = false;
      if (!keepsDepartures) for (const tenant of shared) this.rejoin(user, tenant);
    }
    return true;
  }

  /** Accepts an invitation to an account's address, and says whether that was allowed. */
  accept(user: User, inviter: Holder, role: Holding): boolean {
    const tenant = this.tenantOf(role.unit);
    if (user.closed || (this.hasLeft(user, tenant) && this.tenantsOf(user.held).includes(tenant))) return false;
    if (this.hasLeft(user, tenant)) this.rejoin(user, tenant);
    if (this.outranks(inviter, this.over(user.held, role.unit))) addAccess(user, accessTo(role.unit));
    if (this.strict.has(tenant) && this.signs(role.name)) {
      if (!this.requests.some((other) => other.user === user && isSame(role, other.holding)))
        this.requests.push({ user, method: 'PUT', holding: role, asker: inviter, isInvited: true });
    } else if (!user.held.some((held) => isSame(role, held) && held.until >= role.until))
      user.held = this.after(user.held, 'PUT', role);
    return true;
  }

  /** Changes someone's groups, or the mappings, and then gives and takes what follows. What was given by hand stays. */
  realign(users: User[], change: () => void): void {
    const mappedTo = (user: User): Mapping[] =>
      this.mappings.filter(
        (mapping) =>
          mapping.owner !== user && (user.groups.includes(mapping.group) || user.told?.mappings.includes(mapping)),
      );
    const before = new Map(users.map((user) => [user, mappedTo(user)]));
    change();
    for (const user of users) {
      const byHand = user.held.filter(({ isMapped }) => !isMapped);
      const isManual = (role: Holding): boolean => byHand.some((held) => isSame(role, held));
      const due = mappedTo(user).filter(({ role }) => !isManual(role));
      const needed = due.map(({ role }) => role.unit).filter((unit) => !this.covers(byHand, unit));
      const take = (holding: Holding): void => this.make({ user, method: 'DELETE', holding, asker: user });

      for (const unit of needed) addAccess(user, { ...accessTo(unit), isMapped: true });
      for (const mapping of due)
        if (!user.held.some((held) => isSame(mapping.role, held)))
          this.submit({
            user,
            method: 'PUT',
            holding: { ...mapping.role, isMapped: true },
            asker: mapping.owner,
            mapping,
          });
      const had = [
        ...of(user.held, 'role').filter(({ isMapped }) => isMapped),
        ...(before.get(user) ?? []).map(({ role }) => role),
      ];
      for (const role of had) if (!isManual(role) && !due.some((mapping) => isSame(role, mapping.role))) take(role);
      for (const access of of(user.held, 'access').filter(({ isMapped, unit }) => isMapped && !needed.includes(unit))) {
        const bears = ({ unit }: Holding): boolean =>
          this.above(unit).includes(access.unit) && !this.covers(byHand, unit);
        if (!byHand.some(bears)) take(access);
      }
    }
  }
}
