import { type Ability, isWithin, levelOf, type Permission, type UnitPath } from '@beatbox/access';
import { type Condition, reachOf } from '@beatbox/access/sql';
import type { Actor } from '@beatbox/contracts';

export interface LoginTerms {
  /** Of a login through a tenant's identity provider, which opens that tenant alone. */
  onlyTenantId?: string;
  /** When the caller last gave their credentials, if that is known. */
  authenticatedAt?: string;
}

/** Who is asking, and what identity says that they may do. */
export class Caller {
  constructor(
    readonly actor: Actor,
    readonly loginId: string,
    /** The units that they have access to. */
    readonly units: readonly UnitPath[],
    readonly ability: Ability,
    readonly login: LoginTerms = {},
  ) {}

  get id(): string {
    return this.actor.id;
  }

  /** Whose limits their requests use up. Logins through a tenant's provider count apart, and so can't use up another's. */
  get limitKey(): string {
    return this.id + (this.login.onlyTenantId ?? '');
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
