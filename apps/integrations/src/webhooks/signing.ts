import { createHmac, randomBytes } from 'node:crypto';

// As the Standard Webhooks specification has it.

const PREFIX = 'whsec_';

/** Both are sealed. */
export interface WebhookSecrets {
  current: string;
  previous?: { secret: string; expiresAt: string };
}

export function newSecret(): string {
  return PREFIX + randomBytes(32).toString('base64');
}

/** The secret before the latest rotation, while it still signs. */
export function overlapping({ previous }: WebhookSecrets): WebhookSecrets['previous'] {
  return previous && new Date(previous.expiresAt) > new Date() ? previous : undefined;
}

export function signatureHeaders(id: string, body: string, secrets: string[]): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signatures = secrets.map((secret) => {
    const key = Buffer.from(secret.slice(PREFIX.length), 'base64');
    return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  });
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures.join(' ') };
}
