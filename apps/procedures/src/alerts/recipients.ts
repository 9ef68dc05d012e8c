import type { LabProfile } from '@beatbox/contracts';
import { hasStatus, IdentityClient, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';

@Injectable()
export class Recipients {
  constructor(private readonly identity: IdentityClient) {}

  /** The addresses that a lab's alerts go to: its contacts, and its admins if it has no contact who has not left. */
  async of(work: Work, { contactEmails, unitPath }: LabProfile): Promise<string[]> {
    const admins = await this.identity
      .lookUpAdmins(work, { unitPath, standingInFor: contactEmails })
      .catch((error: unknown) => {
        // An alert to the contacts does not wait for identity.
        if (contactEmails.length === 0 || !hasStatus(error, 503, 504)) throw error;
        return [];
      });
    return [...new Set([...contactEmails, ...admins.map(({ email }) => email)])];
  }
}
