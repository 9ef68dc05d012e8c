import type { Actor } from '@beatbox/contracts';
import { type Call, IdentityClient, Problem } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import type { Procedure } from '../procedure/procedure.entity';
import { permissionsToAct } from './rules';

const FIELDS = { 'complete-review': 'reviewerId', confirm: 'onBehalfOf' };

@Injectable()
export class Colleagues {
  constructor(private readonly identity: IdentityClient) {}

  /** Another active person who could take the action themselves. The refusal is the same for a user who does not exist. */
  async whoMay(call: Call, userId: string, action: keyof typeof FIELDS, { type, unitPath }: Procedure): Promise<Actor> {
    const rights = await this.identity.lookUpUserRights(call, { userId, unitPath });
    const needs = permissionsToAct(action, type);
    const isColleague = rights?.active && rights.actor.kind === 'user' && rights.actor.id !== call.caller.id;
    if (isColleague && needs.every((permission) => rights.permissions.includes(permission))) return rights.actor;
    const [field, message] = [FIELDS[action], `Must be another active user who holds ${needs[0]} in this lab`];
    throw new Problem(422, 'unsuitable-user', `${field}: ${message}`, { errors: [{ field, message }] });
  }
}
