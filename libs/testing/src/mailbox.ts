import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from './eventually';

/** The mail folder of a stack. */
export class Mailbox {
  private readonly texts = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly folder: string) {}

  /** Every mail to this address so far, oldest first. */
  to(address: string): string[] {
    const names = readdirSync(this.folder)
      .filter((name) => name.endsWith('.eml'))
      .sort();
    for (const name of names)
      if (!this.texts.has(name)) this.texts.set(name, readFileSync(join(this.folder, name), 'utf8'));
    const header = new RegExp(`^To:\\s+${address.replace(/[.+]/g, '\\$&')}\\r$`, 'im');
    return names.map((name) => this.texts.get(name) ?? '').filter((text) => header.test(text));
  }

  /** Waits for a mail to this address that has not been taken yet. */
  next(address: string): Promise<string> {
    return eventually(() => {
      const mail = this.to(address).find((text) => !this.taken.has(text));
      if (!mail) throw new Error(`No new mail to ${address}`);
      this.taken.add(mail);
      return mail;
    });
  }

  /** The code in the next mail to this address that has one. */
  async nextCode(address: string): Promise<string> {
    return /^\d{8}$/m.exec(await this.next(address))?.[0] ?? this.nextCode(address);
  }

  /** The token in the next mail to this address that has a link with one. */
  async nextToken(address: string): Promise<string> {
    return /\?token=([\w-]+)/.exec(await this.next(address))?.[1] ?? this.nextToken(address);
  }
}
