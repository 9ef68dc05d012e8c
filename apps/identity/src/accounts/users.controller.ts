import * as api from '@beatbox/contracts';
import type { Input, Page, UserSummary } from '@beatbox/contracts';
import { Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { endLogins } from '../logins/end-logins';
import { endResetLinks } from '../passwords/set-password';
import { editDetails } from './details';
import { searchUsers } from './listing';
import { findUser, lockUser, type Person, refuseSelf, requireAccountChange, requireStatus } from './people';
import { present, type ShownUser } from './present';

@Controller()
export class UsersController {
  @Handle(api.listUsers)
  list({ query }: Input<typeof api.listUsers>, call: Call): Promise<Page<UserSummary>> {
    return searchUsers(call, query);
  }

  @Handle(api.getUser)
  async get({ params }: Input<typeof api.getUser>, call: Call): Promise<ShownUser> {
    return present(call, await findUser(call, params.id));
  }

  @Handle(api.editUser)
  async edit({ params, body }: Input<typeof api.editUser>, call: Call): Promise<ShownUser> {
    const target = await lockUser(call, params.id);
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
  async deactivate({ params }: Input<typeof api.deactivateUser>, call: Call): Promise<ShownUser> {
    const target = await changeStatus(call, params.id, 'active', 'inactive');
    await endLogins(call, target.user.id);
    await endResetLinks(call, target.user.id);
    return present(call, target);
  }

  @Handle(api.activateUser)
  async activate({ params }: Input<typeof api.activateUser>, call: Call): Promise<ShownUser> {
    return present(call, await changeStatus(call, params.id, 'inactive', 'active'));
  }
}

type Settled = 'active' | 'inactive';

async function changeStatus(call: Call, id: string, from: Settled, to: Settled): Promise<Person> {
  const target = await lockUser(call, id);
  await refuseSelf(call, target.user);
  requireAccountChange(call, target);
  requireStatus(target.user, from);
  target.user.status = to;
  return target;
}
