import type { Permission, Scoped } from '@beatbox/access';
import type { Endpoint } from '@beatbox/contracts';
import { forbidden } from '../errors/problem';
import type { Credentials } from '../nats/envelope';
import type { Caller } from '../security/caller';
import { Repository } from './repository';
import type { Runtime } from './runtime';
import type { TenantTable } from './tenant-table';
import { Work } from './work';

/** Work done for a request: who is calling, and what they may see and do. */
export class Call extends Work {
  /** The permissions that it relied on, which a replay of its Idempotency-Key must still hold. */
  readonly required: [Permission, Scoped][] = [];
  private signedIn?: Caller;

  constructor(
    runtime: Runtime,
    readonly endpoint: Endpoint,
    readonly credentials: Credentials,
  ) {
    super(runtime);
    this.audit.author = { address: credentials.client?.address };
  }

  signIn(caller: Caller): void {
    this.signedIn = caller;
    Object.assign(this.audit.author, { actor: caller.actor, accountUnits: [...caller.units] });
  }

  get caller(): Caller {
    if (!this.signedIn) throw new TypeError(`${this.endpoint.name} has no caller`);
    return this.signedIn;
  }

  can(permission: Permission, record: Scoped): boolean {
    return this.caller.ability.can(permission, record);
  }

  /** Refuses with 403. The record must be one that the caller can see, or the refusal would reveal it. */
  require(permission: Permission, { unitPath, id }: Scoped): void {
    if (!this.can(permission, { unitPath, id })) throw forbidden(permission);
    this.required.push([permission, { unitPath, id }]);
  }

  /** The rows of a table that the caller may see. */
  repository<Row extends object>(table: TenantTable<Row>): Repository<Row> {
    return new Repository(table, this.caller, this.unscoped, this.audit);
  }
}
