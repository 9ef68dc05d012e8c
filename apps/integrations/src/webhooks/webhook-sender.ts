import type { WebhookContentType } from '@beatbox/contracts';
import { AddressRule, SecretBox } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import http from 'node:http';
import https from 'node:https';
import { Courier } from '../deliveries/courier';
import { type Parcel, RETRY_SECONDS, type Sender, Undelivered } from '../deliveries/sender';
import { failureOf } from './answers';
import { overlapping, signatureHeaders, type WebhookSecrets } from './signing';

export interface WebhookSettings extends WebhookSecrets {
  contentType?: WebhookContentType;
}

export const contentTypeOf = ({ contentType }: WebhookSettings): WebhookContentType =>
  contentType ?? 'application/json';

@Injectable()
export class WebhookSender implements Sender<WebhookSettings> {
  readonly connections = 4;

  constructor(
    private readonly addresses: AddressRule,
    private readonly secrets: SecretBox,
    courier: Courier,
  ) {
    courier.register('webhook', this);
  }

  retryAfterSeconds(failures: number): number | undefined {
    return RETRY_SECONDS.at(failures - 1);
  }

  async send({ address, settings, event }: Parcel<WebhookSettings>, signal: AbortSignal): Promise<string> {
    const url = new URL(address);
    const encrypted = url.protocol === 'https:';
    const lookup = await this.addresses.lookupFor(url.hostname, encrypted);
    const body = JSON.stringify(event);
    const secrets = [settings.current, overlapping(settings)?.secret].flatMap((sealed) =>
      sealed ? this.secrets.open(sealed) : [],
    );
    const headers = {
      'content-type': contentTypeOf(settings),
      'user-agent': 'BeatBox',
      ...signatureHeaders(event.id, body, secrets),
    };
    // Node's own client follows no redirect. With no agent, it shares no connection and uses no proxy.
    const answer = await new Promise<http.IncomingMessage>((resolve, reject) => {
      (encrypted ? https : http)
        .request(url, { method: 'POST', headers, lookup, signal, agent: false }, (response) => {
          resolve(response);
          response.destroy();
        })
        .on('error', reject)
        .on('close', () => reject(new Undelivered('The connection closed with no answer')))
        .end(body);
    });
    const status = answer.statusCode ?? 0;
    if (status >= 200 && status < 300) return `HTTP ${status}`;
    throw failureOf(status, answer.headers['retry-after']);
  }
}
