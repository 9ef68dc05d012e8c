import { lacks } from '@beatbox/access';
import * as api from '@beatbox/contracts';
import type { Answer, Input } from '@beatbox/contracts';
import { Call, Handle, Problem } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Users } from '../accounts/listing';
import { lockUser, requireAccountChange, requireStatus } from '../accounts/people';
import { present, type ShownUser } from '../accounts/present';
import { foldedNameOf } from '../accounts/user.entity';
import { giveRoles } from '../delegation/delegate';
import { enforce } from '../delegation/refusals';
import { holdingsOf } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { auditAttempt } from '../logins/account';
import { accept, accountAt, findInvitation } from './accept';
import { InvitationLinks } from './links';

/**
 * Inviting never looks for an account with the address. Every invitation is a new row, so that neither the answer,
 * its timing, nor any later read can tell. The two meet only when the link is used.
 */
@Controller()
export class InvitationsController {
  constructor(
    private readonly links: InvitationLinks,
    private readonly units: Units,
  ) {}

  @Handle(api.inviteUser)
  async invite(
    { body: { roles, providerNumber = null, ...details } }: Input<typeof api.inviteUser>,
    call: Call,
  ): Promise<ShownUser> {
    const { title = null, firstName, lastName } = details;
    const grants = await this.units.placeAll(call, roles);
    const { id } = call.repository(Users).create({
      ...details,
      id: randomUUID(),
      kind: 'user',
      signature: { title, firstName, lastName, providerNumber },
      status: 'invitation-sent',
      foldedName: foldedNameOf(details),
    });
    const target = await giveRoles(call, id, grants);
    for (const unitPath of target.holdings.access) {
      call.require('create:user', { unitPath });
      enforce(lacks(target.actor, 'create:user', unitPath));
    }
    await this.links.send(call, target.user, call.caller.id);
    return present(call, target);
  }

  @Handle(api.resendInvitation)
  async resend({ params }: Input<typeof api.resendInvitation>, call: Call): Promise<ShownUser> {
    const target = await lockUser(call, params.id);
    requireAccountChange(call, target);
    requireStatus(target.user, 'invitation-sent', 'invitation-expired');
    await this.links.send(call, target.user, call.caller.id);
    return present(call, target);
  }

  @Handle(api.readInvitation)
  async read({ body }: Input<typeof api.readInvitation>, call: Call): Promise<Answer<typeof api.readInvitation>> {
    const { id, email } = await findInvitation(call, body.token).catch((error: unknown) => auditRefusal(call, error));
    const { roles } = await holdingsOf(call, id);
    return {
      email,
      existingAccount: Boolean(await accountAt(call, email)),
      roles: await this.units.withNames(call, roles),
    };
  }

  @Handle(api.acceptInvitation, { ownTransactions: true })
  accept({ body }: Input<typeof api.acceptInvitation>, call: Call): Promise<Answer<typeof api.acceptInvitation>> {
    return call.transaction(() => accept(call, body)).catch((error: unknown) => auditRefusal(call, error));
  }
}

/** The gateway leaves it to identity to audit the refusals of a public route. */
async function auditRefusal(call: Call, error: unknown): Promise<never> {
  if (error instanceof Problem) await call.transaction(() => auditAttempt(call, undefined, error));
  throw error;
}
