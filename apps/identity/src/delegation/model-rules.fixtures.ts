import { isDefaultRole, type Permission, PERMISSIONS, ROLES, type UnitLevel } from '@beatbox/access';

// Who may do what, by docs/clinic/administration.md, written again on lists of names. It shares the role table with the
// product, and none of its logic.

export interface Unit {
  id: string;
  parentId?: string | null;
  level: UnitLevel;
}

export interface Holding {
  kind: 'access' | 'role' | 'grant' | 'deny';
  /** The role or the permission. */
  name: string;
  unit: Unit;
  /** In milliseconds, or `Infinity`. */
  until: number;
  isMapped?: boolean;
}

export interface Holder {
  superuser?: boolean;
  held: Holding[];
  /** The billing entities in which what they hold lies dormant. */
  left: Set<Unit>;
}

export interface OwnRole {
  id: string;
  tenant: Unit;
  permissions: string[];
}

export const isSigning = (name: string): boolean => /^confirm-(abp|ecg|holter)/.test(name);
export const isAdmin = (role: string): boolean => role.endsWith('-admin');
const rolesWith = (permission: string): readonly string[] => PERMISSIONS[permission as Permission].roles;
export const isAdministrative = (permission: string): boolean => rolesWith(permission).every(isAdmin);

export const of = (held: Holding[], kind: Holding['kind']): Holding[] => held.filter((one) => one.kind === kind);
export const isSame = (a: Pick<Holding, 'name' | 'unit'>, b: Holding): boolean =>
  a.name === b.name && a.unit === b.unit;

export class Rules {
  ownRoles: OwnRole[] = [];

  constructor(readonly units: Unit[]) {}

  above(unit?: Unit): Unit[] {
    return unit ? [unit, ...this.above(this.units.find(({ id }) => id === unit.parentId))] : [];
  }

  below = (unit: Unit): Unit[] => this.units.filter((other) => this.above(other).includes(unit));
  tenantOf = (unit: Unit): Unit => this.above(unit).reverse()[0];
  over = (held: Holding[], unit: Unit): Holding[] => held.filter((one) => this.above(unit).includes(one.unit));
  covers = (held: Holding[], unit: Unit): boolean => of(this.over(held, unit), 'access').length > 0;
  tenantsOf = (held: Holding[]): Unit[] => [...new Set(held.map(({ unit }) => this.tenantOf(unit)))];
  own = (role: string): OwnRole | undefined => this.ownRoles.find(({ id }) => id === role);
  awake = ({ held, left }: Holder): Holding[] => held.filter(({ unit }) => !left.has(this.tenantOf(unit)));
  gives = (role: string, permission: string): boolean =>
    this.own(role)?.permissions.includes(permission) ?? rolesWith(permission).includes(role);
  signs = (role: string): boolean => role === 'doctor' || !!this.own(role)?.permissions.some(isSigning);

  has(holder: Holder, permission: string, unit: Unit): boolean {
    if (holder.superuser) return !isSigning(permission);
    const here = this.over(this.awake(holder), unit);
    const named = (kind: Holding['kind']): boolean => of(here, kind).some(({ name }) => name === permission);
    return !named('deny') && (named('grant') || of(here, 'role').some(({ name }) => this.gives(name, permission)));
  }

  wields = (actor: Holder, unit: Unit, ...permissions: string[]): boolean =>
    permissions.every((permission) => this.below(unit).every((each) => this.has(actor, permission, each)));

  /** The actor as they will be at that time. */
  lasting = (actor: Holder, until: number): Holder => ({
    ...actor,
    held: actor.held.filter((one) => one.kind === 'deny' || one.until >= until),
  });

  /** Rule 2, as far as it is the same for giving and for taking. */
  handles(actor: Holder, role: string, unit: Unit): boolean {
    if (!isDefaultRole(role))
      return this.own(role)?.tenant === this.tenantOf(unit) && this.wields(actor, unit, 'assign-non-admin-role:user');
    const { heldAt, assignedWith } = ROLES[role];
    return [null, unit.level].includes(heldAt) && this.wields(actor, unit, assignedWith);
  }

  /** Rule 3. */
  delegates = (actor: Holder, permission: string, unit: Unit): boolean =>
    rolesWith(permission).length > 0 &&
    (this.wields(actor, unit, permission) || rolesWith(permission).some((role) => this.handles(actor, role, unit)));

  overrides = (actor: Holder, permission: string, unit: Unit): boolean =>
    this.delegates(actor, permission, unit) && this.wields(actor, unit, 'assign-permission:user');

  assigns(actor: Holder, { name, unit, until }: Holding): boolean {
    const inside = this.own(name)?.permissions ?? [];
    const giver = isAdmin(name) || inside.some(isAdministrative) ? this.lasting(actor, until) : actor;
    return this.handles(giver, name, unit) && inside.every((permission) => this.delegates(giver, permission, unit));
  }

  outranks = (actor: Holder, held: Holding[]): boolean =>
    of(held, 'role').every(({ name, unit }) => !isAdmin(name) || this.handles(actor, name, unit));

  inReach = (actor: Holder, held: Holding[]): Holding[] =>
    held.filter(({ unit }) => this.has(actor, 'view:user', unit));
  sees = (actor: Holder, user: Holder): boolean => !!actor.superuser || this.inReach(actor, user.held).length > 0;

  invites = (actor: Holder, role: Holding): boolean =>
    this.assigns(actor, role) && this.wields(actor, role.unit, 'create:user', 'assign-lab-access:user');

  /** Rule 8: what the owner of a service account or a mapping must hold, for it to have or give this role. */
  backs(owner: Holder, { name, unit }: Holding, ...more: string[]): boolean {
    const administrative = this.own(name)?.permissions.filter(isAdministrative) ?? [];
    return this.handles(owner, name, unit) && this.wields(owner, unit, ...administrative, ...more);
  }

  /** Rule 6, over the holdings that have a say. */
  changesAccount = (actor: Holder, stake: Holding[]): boolean =>
    this.outranks(actor, stake) && of(stake, 'access').every(({ unit }) => this.wields(actor, unit, 'edit:user'));

  /** What is left once a holding is put or deleted. */
  after(held: Holding[], method: string, holding: Holding): Holding[] {
    const rest = held.filter((one) => !isSame(holding, one));
    if (method === 'DELETE') return rest.filter(({ unit }) => this.covers(rest, unit));
    return [...rest, holding];
  }

  /** Rules 1 to 5. */
  allows(actor: Holder, user: Holder, method: string, holding: Holding): boolean {
    const { kind, name, unit, until } = holding;
    if (actor === user || !this.wields(actor, unit, 'edit:user')) return false;
    if (kind !== 'role' && !this.outranks(actor, this.over(user.held, unit))) return false;
    if (kind === 'access' && !this.wields(actor, unit, 'assign-lab-access:user')) return false;
    if (kind === 'role' && !(method === 'PUT' ? this.assigns(actor, holding) : this.handles(actor, name, unit)))
      return false;
    if (kind === 'grant' || kind === 'deny') {
      const mustLast = method === 'PUT' && kind === 'grant' && isAdministrative(name);
      if (!this.overrides(mustLast ? this.lasting(actor, until) : actor, name, unit)) return false;
    }
    if (method === 'PUT') return kind === 'access' || this.covers(user.held, unit);
    const kept = this.after(user.held, method, holding);
    const lost = user.held.filter((one) => !kept.includes(one) && !isSame(holding, one));
    return this.outranks(actor, lost) && of(lost, 'deny').every((deny) => this.overrides(actor, deny.name, deny.unit));
  }

  /** Whether a change would let someone sign where, or for longer than, they could. */
  letsSign(held: Holding[], method: string, holding: Holding): boolean {
    const { kind, name, until } = holding;
    const before = held.find((one) => isSame(holding, one) && one.kind === kind);
    if (method === 'PUT' && (kind === 'role' || kind === 'grant'))
      return (kind === 'role' ? this.signs(name) : isSigning(name)) && until > (before?.until ?? 0);
    const kept = this.after(held, method, holding);
    const undenied = { held: kept.filter((one) => one.kind !== 'deny'), left: new Set<Unit>() };
    return of(held, 'deny').some(
      (deny) =>
        isSigning(deny.name) &&
        !kept.includes(deny) &&
        (method === 'DELETE' || until < deny.until) &&
        this.below(deny.unit).some((unit) => this.has(undenied, deny.name, unit)),
    );
  }
}
