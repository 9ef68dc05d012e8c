import { type Ability, isWithin, levelOf, type Permission, type UnitPath } from '@beatbox/access';
import { type Condition, reachOf } from '@beatbox/access/sql';
import type { Actor } from '@beatbox/contracts';

/** Who is asking, and what identity says that they may do. */
export class Caller {
  constructor(
    readonly actor: Actor,
    readonly loginId: string,
    /** The units that they have access to. */
    readonly units: readonly UnitPath[],
    readonly ability: Ability,
  ) {}

  get id(): string {
    return this.actor.id;
  }

  get isSuperuser(): boolean {
    return this.actor.kind === 'superuser';
  }

  /** Their labs, if they have access to nothing above a lab. */
  get onlyLabs(): readonly UnitPath[] | undefined {
    return !this.isSuperuser && this.units.every((path) => levelOf(path) === 'lab') ? this.units : undefined;
  }

  /** The SQL condition for the rows of `table` on which they hold the permission. */
  reach(permission: Permission, table: string): Condition {
    return reachOf(this.ability, permission, table);
  }

  belongsTo(unitPath: UnitPath): boolean {
    return this.isSuperuser || this.units.some((own) => isWithin(unitPath, own));
  }

  /** Whether the unit's existence is no secret to them: it is one of their own, or above or below one. */
  knowsOf(unitPath: UnitPath): boolean {
    return this.belongsTo(unitPath) || this.units.some((own) => isWithin(own, unitPath));
  }
}
