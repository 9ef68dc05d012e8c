import * as api from '@beatbox/contracts';
import type { Input, Page, UserSummary } from '@beatbox/contracts';
import { Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { holdingsOf } from '../holdings/holdings';
import { inThisLogin } from '../logins/reach';
import { editDetails } from './details';
import { searchUsers } from './listing';
import { findUser, lockUser, refuseSelf, requireAccountChange, requireStatus } from './people';
import { present, type ShownUser } from './present';
import { changeStatus } from './status';

@Controller()
export class UsersController {
  @Handle(api.listUsers)
  list({ query }: Input<typeof api.listUsers>, call: Call): Promise<Page<UserSummary>> {
    return searchUsers(call, query);
  }

  @Handle(api.getUser)
  async get({ params }: Input<typeof api.getUser>, call: Call): Promise<ShownUser> {
    return present(call, {
      ...(await findUser(call, params.id)),
      actor: inThisLogin(call, await holdingsOf(call, call.caller.id)),
    });
  }

  @Handle(api.editUser)
  async edit({ params, body }: Input<typeof api.editUser>, call: Call): Promise<ShownUser> {
    const target = await lockUser(call, params.id);
    // A person's edit of themselves leaves their signature alone, and their service account's would not.
    if (call.caller.actor.kind === 'service-account') await refuseSelf(call, target.user);
    requireAccountChange(call, target);
    return editDetails(call, target, body);
  }

  @Handle(api.deleteUser)
  async delete({ params }: Input<typeof api.deleteUser>, call: Call): Promise<void> {
    const target = await lockUser(call, params.id);
    requireAccountChange(call, target, 'delete:user');
    requireStatus(target.user, 'invitation-sent', 'invitation-expired');
    // The trail's ids would otherwise name nobody.
    call.audit.note({ email: target.user.email });
    call.unscoped.em.remove(target.user);
  }

  @Handle(api.deactivateUser)
  async deactivate({ params, query }: Input<typeof api.deactivateUser>, call: Call): Promise<ShownUser> {
    return present(call, await changeStatus(call, params.id, 'deactivate', query.billingEntityId));
  }

  @Handle(api.activateUser)
  async activate({ params, query }: Input<typeof api.activateUser>, call: Call): Promise<ShownUser> {
    return present(call, await changeStatus(call, params.id, 'activate', query.billingEntityId));
  }
}
