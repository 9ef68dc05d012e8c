import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { readSettings, SetupError } from '../config/settings';
import { isOutageCode } from '../errors/outage-codes';

/** Plain text only, so that nothing a user typed can become markup. */
export interface Mail {
  to: string;
  subject: string;
  text: string;
}

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 20_000 };

/** Whether the server, or the way to it, is at fault, and not one message or its recipient. */
export function isMailOutage(error: unknown): boolean {
  const { code = '', responseCode } = error as { code?: string; responseCode?: number };
  return /^E(CONNECTION|SOCKET|DNS|TLS|AUTH|PROTOCOL)$/.test(code) || responseCode === 421 || isOutageCode(code);
}

/** Hands a mail to the SMTP server or, when there is none, writes it to the mail folder. */
export class MailTransport {
  private readonly settings = readSettings({
    SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'expected an smtp:// or smtps:// URL' }).optional(),
    BEATBOX_MAIL_FOLDER: z.string().optional(),
    BEATBOX_MAIL_FROM: z.string().default('BeatBox <no-reply@beatbox.invalid>'),
  });

  constructor() {
    if (!this.settings.SMTP_URL && !this.settings.BEATBOX_MAIL_FOLDER) throw new SetupError('SMTP_URL is not set.');
  }

  /** Fails unless the server takes our login. */
  async check(): Promise<void> {
    const { SMTP_URL: url } = this.settings;
    if (url) await (await import('nodemailer')).createTransport({ url, ...TIMEOUTS }).verify();
  }

  async deliver(id: string, { to, subject, text }: Mail): Promise<void> {
    const { SMTP_URL: url, BEATBOX_MAIL_FOLDER: folder = '', BEATBOX_MAIL_FROM: from } = this.settings;
    const { createTransport } = await import('nodemailer');
    const message = { from, to: { name: '', address: to }, subject, messageId: `<${id}@beatbox>` };
    if (url) {
      await createTransport({ url, ...TIMEOUTS }).sendMail({ ...message, text });
      return;
    }
    // People open these files to copy a link, so the text is not encoded and its lines are not folded.
    const raw = `Content-Type: text/plain; charset=utf-8\r\nContent-Transfer-Encoding: 8bit\r\n\r\n${text.replace(/\r?\n/g, '\r\n')}\r\n`;
    const written = await createTransport({ streamTransport: true, buffer: true }).sendMail({ ...message, text: ' ' });
    const headers = String(written.message)
      .split('\r\n\r\n')[0]
      .split('\r\n')
      .filter((header) => !/^Content-/i.test(header));
    const path = join(folder, `${new Date().toISOString().replace(/[:.]/g, '-')}-${id}`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(`${path}.part`, `${headers.join('\r\n')}\r\n${raw}`, { mode: 0o600 });
    await rename(`${path}.part`, `${path}.eml`);
  }
}
