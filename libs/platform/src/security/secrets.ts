import { createCipheriv, createDecipheriv, createHash, hkdfSync, randomBytes } from 'node:crypto';
import { SetupError } from '../config/settings';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts what a service must be able to read again, so that a copy of the database alone gives nothing away. */
export class SecretBox {
  private readonly key: Buffer;

  constructor(secret: string, service: string) {
    this.key = Buffer.from(hkdfSync('sha256', secret, service, 'secret-box', 32));
  }

  seal(text: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.key, iv);
    return Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64');
  }

  open(sealed: string): string {
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, IV_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    try {
      return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]).toString();
    } catch {
      throw new SetupError('A stored secret could not be read. BEATBOX_SECRET is not the one that it was stored with.');
    }
  }
}

/** 256 random bits, safe in a URL. */
export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

/** How a random token is stored. A password needs a slow hash instead. */
export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
