import { Mailer, newToken, readSettings, sha256, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { User } from '../accounts/user.entity';
import { invitationLimits } from '../throttling/limits';
import { spendTry } from '../throttling/throttle';

const INVITATION_HOURS = 48;

@Injectable()
export class InvitationLinks {
  private readonly publicUrl = readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL;

  constructor(private readonly mailer: Mailer) {}

  /** The mail holds no text that a user typed, so an invitation can't be made to carry another message or link. */
  async send(work: Work, user: User, inviterId: string): Promise<void> {
    await spendTry(work, invitationLimits(inviterId, user.email));
    const token = newToken();
    user.invitationHash = sha256(token);
    user.invitationExpiresAt = new Date(Date.now() + INVITATION_HOURS * 3_600_000);
    await this.mailer.send(work, {
      to: user.email,
      subject: 'You are invited to BeatBox',
      text: [
        `A clinic has invited you to BeatBox. To see the invitation and accept it, open this link within ${INVITATION_HOURS} hours:`,
        `${this.publicUrl.replace(/\/$/, '')}/accept-invitation?token=${token}`,
        'If you already have an account, the new roles are added to it and your password stays the same.',
        'If you did not expect this, ignore it. Nothing happens unless you accept.',
      ].join('\n\n'),
    });
  }
}
