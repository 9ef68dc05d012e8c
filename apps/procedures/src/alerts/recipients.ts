import type { LabProfile } from '@beatbox/contracts';
import { IdentityClient, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';

@Injectable()
export class Recipients {
  constructor(private readonly identity: IdentityClient) {}

  /** The addresses that a lab's alerts go to: its contacts, or else its admins. */
  async of(work: Work, { contactEmails, unitPath }: LabProfile): Promise<string[]> {
    if (contactEmails.length > 0) return [...new Set(contactEmails)];
    return (await this.identity.lookUpAdmins(work, { unitPath })).map(({ email }) => email);
  }
}
