import { type Answer, type Input, saveSuperuser } from '@beatbox/contracts';
import { Call, conflict, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { setPassword } from '../passwords/set-password';
import { removeAuthenticator } from '../totp/authenticators';
import { hashPassword } from './passwords';
import { foldedNameOf, UserEntity } from './user.entity';

const NAME = { firstName: 'BeatBox', lastName: 'Superuser' };

@Controller()
export class SuperuserController {
  @Handle(saveSuperuser)
  async save(
    { email, password, onlyFirst, resetTotp }: Input<typeof saveSuperuser>,
    call: Call,
  ): Promise<Answer<typeof saveSuperuser>> {
    if (onlyFirst && (await call.unscoped.em.count(UserEntity, { kind: 'superuser' })) > 0) return { saved: false };
    const user =
      (await call.unscoped.em.findOne(UserEntity, { email, status: { $ne: 'invitation-sent' } })) ??
      call.unscoped.em.create(UserEntity, {
        ...NAME,
        id: randomUUID(),
        kind: 'superuser',
        email,
        foldedName: foldedNameOf(NAME),
        status: 'active',
      });
    if (user.kind !== 'superuser')
      throw conflict('not-a-superuser', "This address belongs to a clinic's user. Choose another.");
    user.status = 'active';
    user.closed = false;
    await call.unscoped.em.flush();
    await setPassword(call, user, await hashPassword(password));
    if (resetTotp) await removeAuthenticator(call, user.id);
    call.audit.include({ type: 'user', id: user.id, unitPath: [] });
    return { saved: true };
  }
}
