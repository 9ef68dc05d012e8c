import * as api from '@beatbox/contracts';
import type { Answer, Input, RightsChange } from '@beatbox/contracts';
import { Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { inReach, lockUser } from '../accounts/people';
import { present, type ShownUser } from '../accounts/present';
import { Units } from '../holdings/units';
import { defineChange } from '../roles/definitions';
import { allowChange, makeChange } from './delegate';
import { changeOpenInvitations } from './open-invitations';
import { preview } from './preview';

@Controller()
export class DelegationController {
  constructor(private readonly units: Units) {}

  @Handle(api.giveAccess)
  giveAccess({ params }: Input<typeof api.giveAccess>, call: Call): Promise<ShownUser> {
    return this.change(call, { ...params, action: 'give-access' });
  }

  @Handle(api.takeAccess)
  takeAccess({ params }: Input<typeof api.takeAccess>, call: Call): Promise<ShownUser> {
    return this.change(call, { ...params, action: 'take-access' });
  }

  @Handle(api.giveRole)
  giveRole({ params, body }: Input<typeof api.giveRole>, call: Call): Promise<ShownUser> {
    return this.change(call, { ...params, ...body, action: 'give-role' });
  }

  @Handle(api.takeRole)
  takeRole({ params }: Input<typeof api.takeRole>, call: Call): Promise<ShownUser> {
    return this.change(call, { ...params, action: 'take-role' });
  }

  @Handle(api.setOverride)
  setOverride({ params, body }: Input<typeof api.setOverride>, call: Call): Promise<ShownUser> {
    return this.change(call, { ...params, ...body, action: 'set-override' });
  }

  @Handle(api.clearOverride)
  clearOverride({ params }: Input<typeof api.clearOverride>, call: Call): Promise<ShownUser> {
    return this.change(call, { ...params, action: 'clear-override' });
  }

  /** It is in no transaction, so its locks end with their statements. */
  @Handle(api.previewChange)
  async preview(
    { params, body }: Input<typeof api.previewChange>,
    call: Call,
  ): Promise<Answer<typeof api.previewChange>> {
    const change = await defineChange(call, await this.units.place(call, body));
    const target = await lockUser(call, params.id);
    await allowChange(call, target, change);
    call.require('view:user', change);
    return preview(target.holdings, change, (unitPath) => inReach(call, unitPath));
  }

  private async change(call: Call, asked: RightsChange & { id: string }): Promise<ShownUser> {
    const change = await defineChange(call, await this.units.place(call, asked));
    const target = await lockUser(call, asked.id);
    await allowChange(call, target, change);
    const holdings = await makeChange(call, target, change);
    await changeOpenInvitations(call, target, change);
    return present(call, { ...target, holdings });
  }
}
