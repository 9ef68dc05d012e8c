import { createMongoAbility, type MongoAbility, subject as asSubject } from '@casl/ability';
import { type PackRule, packRules, unpackRules } from '@casl/ability/extra';
import type { Permission } from './grants';
import { PERMISSION_NAMES, PERMISSIONS } from './permissions';
import { buildRules, type Conditions, type Holdings, type Rule } from './rules';
import type { UnitPath } from './units';

/** Anything that belongs to a unit. The path is required, because a deny does not fire on a record that lacks it. */
export interface Scoped {
  readonly unitPath: UnitPath;
  /** Matters only for a unit itself, which can be in reach from below. */
  readonly id?: string;
}

export type Rights = (permission: Permission) => boolean;

export type PackedRules = PackRule<Rule>[];

/** A user's CASL ability, asked by permission name. */
export class Ability {
  readonly casl: MongoAbility;

  private namedUnits?: ReadonlySet<string>;
  private readonly byPlace = new Map<string, Rights>();

  private constructor(private readonly rules: Rule[]) {
    this.casl = createMongoAbility(rules);
  }

  static of(holdings: Holdings): Ability {
    return new Ability(buildRules(holdings));
  }

  static unpack(packed: PackedRules): Ability {
    return new Ability(unpackRules<Rule>(packed));
  }

  pack(): PackedRules {
    return packRules(this.rules);
  }

  can(permission: Permission, { unitPath, id }: Scoped): boolean {
    const { action, subject } = PERMISSIONS[permission];
    return this.casl.can(action, asSubject(subject, { unitPath, id }));
  }

  /**
   * `can` for the records of a unit, remembered, because a list asks the same hundreds of times. The answers are the same
   * for all units that lie below the same ones of those that the rules name.
   */
  rightsAt(unitPath: UnitPath): Rights {
    const named = (this.namedUnits ??= new Set(
      this.rules.flatMap(({ conditions }) => (conditions && 'unitPath' in conditions ? conditions.unitPath.$in : [])),
    ));
    const place = unitPath.filter((id) => named.has(id)).join();
    let rights = this.byPlace.get(place);
    if (!rights) {
      const answers: Partial<Record<Permission, boolean>> = {};
      rights = (permission) => (answers[permission] ??= this.can(permission, { unitPath }));
      this.byPlace.set(place, rights);
    }
    return rights;
  }

  /** Whether the permission is held at any unit. Never the last word on a record. */
  canSomewhere(permission: Permission): boolean {
    const { action, subject } = PERMISSIONS[permission];
    return this.casl.can(action, subject);
  }

  /** The units at which the permission is given; none for the Superuser, who holds it everywhere. A deny may lie below one. */
  grantedAt(permission: Permission): string[] {
    return this.unitsNamed(permission, false);
  }

  deniedAt(permission: Permission): string[] {
    return this.unitsNamed(permission, true);
  }

  private unitsNamed(permission: Permission, denies: boolean): string[] {
    const { action, subject } = PERMISSIONS[permission];
    return this.casl.rulesFor(action, subject).flatMap(({ inverted, conditions }) => {
      const named = conditions as Conditions | undefined;
      return inverted === denies && named && 'unitPath' in named ? named.unitPath.$in : [];
    });
  }

  permissionsAt(place: Scoped): Permission[] {
    return PERMISSION_NAMES.filter((permission) => this.can(permission, place));
  }
}
