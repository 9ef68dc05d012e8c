import { PERMISSION_NAMES } from '@beatbox/access';
import * as api from '@beatbox/contracts';
import type { Answer, Input } from '@beatbox/contracts';
import { Call, Handle, Problem } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { editDetails } from '../accounts/details';
import { includeAccount, lockTarget } from '../accounts/people';
import { present, type ShownUser } from '../accounts/present';
import { PEOPLE, UserEntity } from '../accounts/user.entity';
import { recordedHoldingsOf } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { unitsOpenToPassword } from '../logins/reach';
import { awaitingTotp } from '../totp/policies';

@Controller()
export class MeController {
  constructor(private readonly units: Units) {}

  @Handle(api.getMe)
  async profile(_: unknown, call: Call): Promise<ShownUser> {
    const user = await call.unscoped.em.findOneOrFail(UserEntity, call.caller.id);
    const me = present(call, { user, holdings: await recordedHoldingsOf(call, user.id) });
    const units = call.caller.login.onlyTenantId ? [] : await unitsOpenToPassword(call, user);
    return { ...me, awaitingTotp: await awaitingTotp(call, call.caller.actor, units) };
  }

  @Handle(api.editMe)
  async edit({ body }: Input<typeof api.editMe>, call: Call): Promise<ShownUser> {
    if (!PEOPLE.includes(call.caller.actor.kind))
      throw new Problem(403, 'not-a-person', 'Only a person has details to change.');
    const me = await lockTarget(call, call.caller.id);
    includeAccount(call, me);
    return editDetails(call, me, body);
  }

  @Handle(api.getMyAbility)
  ability(_: unknown, call: Call): Answer<typeof api.getMyAbility> {
    return call.caller.ability.pack();
  }

  /** A unit of another tenant has the same answer as one that does not exist. */
  @Handle(api.getMyPermissions)
  async permissions(
    { query: { unitId } }: Input<typeof api.getMyPermissions>,
    call: Call,
  ): Promise<Answer<typeof api.getMyPermissions>> {
    const { ability } = call.caller;
    if (!unitId) return { permissions: PERMISSION_NAMES.filter((name) => ability.canSomewhere(name)) };
    const unitPath = await this.units.pathOf(call, unitId);
    return { permissions: unitPath ? ability.permissionsAt({ id: unitId, unitPath }) : [] };
  }
}
