import type { Actor, Answer, lookUpUserRights, Signer } from '@beatbox/contracts';
import { type Call, IdentityClient, Problem, unauthenticated } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import type { Procedure } from '../procedure/procedure.entity';
import { permissionsToAct } from './rules';

const FIELDS = { 'complete-review': 'reviewerId', confirm: 'onBehalfOf' };
type Action = keyof typeof FIELDS;

export type Colleague = NonNullable<Answer<typeof lookUpUserRights>>;

@Injectable()
export class Colleagues {
  constructor(private readonly identity: IdentityClient) {}

  /** Another active person who could take the action themselves, if that is who this user is. */
  async able(call: Call, userId: string, action: Action, { type, unitPath }: Procedure): Promise<Colleague | null> {
    const rights = await this.identity.lookUpUserRights(call, { userId, unitPath });
    const isColleague = rights?.active && rights.actor.kind === 'user' && rights.actor.id !== call.caller.id;
    return isColleague && permissionsToAct(action, type).every((name) => rights.permissions.includes(name))
      ? rights
      : null;
  }

  async whoMay(call: Call, userId: string, action: Action, procedure: Procedure): Promise<Actor> {
    return (await this.require(call, userId, action, procedure)).actor;
  }

  /** The caller, and the doctor whom they act for, as an admin has named them. */
  async signers(
    call: Call,
    procedure: Procedure,
    doctorId?: string,
  ): Promise<{ signer: Signer; onBehalfOf: Signer | null }> {
    const signer = await this.callerAt(call, procedure.unitPath);
    const doctor = doctorId && (await this.require(call, doctorId, 'confirm', procedure));
    return { signer, onBehalfOf: doctor ? signerOf(doctor) : null };
  }

  /** The caller, by a name that a report may print: that of their signature, which they can't change themselves. */
  async printedActor(call: Call, { unitPath }: Pick<Procedure, 'unitPath'>): Promise<Actor> {
    const { actor } = call.caller;
    return actor.kind === 'user' ? { ...actor, name: (await this.callerAt(call, unitPath)).name } : actor;
  }

  /** A report names whoever overrode the wrong-patient guard. */
  async uploader(call: Call, at: Pick<Procedure, 'unitPath'>, overrideReason?: string): Promise<Actor> {
    return overrideReason ? this.printedActor(call, at) : call.caller.actor;
  }

  private async callerAt(call: Call, unitPath: Procedure['unitPath']): Promise<Signer> {
    const caller = await this.identity.lookUpUserRights(call, { userId: call.caller.id, unitPath });
    if (!caller) throw unauthenticated('This login has ended.');
    return signerOf(caller);
  }

  /** The refusal is the same for a user who does not exist. */
  private async require(call: Call, userId: string, action: Action, procedure: Procedure): Promise<Colleague> {
    const colleague = await this.able(call, userId, action, procedure);
    if (colleague) return colleague;
    const [permission] = permissionsToAct(action, procedure.type);
    const [field, message] = [FIELDS[action], `Must be another active user who holds ${permission} in this lab`];
    throw new Problem(422, 'unsuitable-user', `${field}: ${message}`, { errors: [{ field, message }] });
  }
}

function signerOf({ actor, signature: { title, firstName, lastName, providerNumber } }: Colleague): Signer {
  return { id: actor.id, name: `${firstName} ${lastName}`.trim(), title, providerNumber };
}
