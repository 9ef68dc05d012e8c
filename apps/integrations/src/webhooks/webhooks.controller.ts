import * as api from '@beatbox/contracts';
import type { Answer, Input, Page } from '@beatbox/contracts';
import { AddressRule, Call, Handle, invalid, SecretBox } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Courier } from '../deliveries/courier';
import { retryNow } from '../deliveries/queue';
import type { Destination } from '../destinations/destination.entity';
import { DestinationRecords, presentDestination } from '../destinations/destinations';
import { newSecret, overlapping } from './signing';
import { contentTypeOf, type WebhookSettings } from './webhook-sender';

type Shown = Answer<typeof api.getWebhook>;
type WithSecret = Answer<typeof api.createWebhook>;

const kind = 'webhook';

@Controller()
export class WebhooksController {
  constructor(
    private readonly destinations: DestinationRecords,
    private readonly secrets: SecretBox,
    private readonly addresses: AddressRule,
    private readonly courier: Courier,
  ) {}

  @Handle(api.createWebhook)
  async create(
    { body: { url, contentType, ...fields } }: Input<typeof api.createWebhook>,
    call: Call,
  ): Promise<WithSecret> {
    const secret = newSecret();
    const settings: WebhookSettings = { current: this.secrets.seal(secret), contentType };
    const webhook = await this.destinations.create(call, kind, { ...fields, address: this.checked(url), settings });
    return { ...present(webhook), secret };
  }

  @Handle(api.listWebhooks)
  async list({ query }: Input<typeof api.listWebhooks>, call: Call): Promise<Page<Shown>> {
    const { items, nextCursor } = await this.destinations.list(call, kind, query);
    return { items: items.map(present), nextCursor };
  }

  @Handle(api.getWebhook)
  async get({ params: { id } }: Input<typeof api.getWebhook>, call: Call): Promise<Shown> {
    return present(await this.destinations.find(call, { id, kind }));
  }

  @Handle(api.editWebhook)
  async edit({ params: { id }, body }: Input<typeof api.editWebhook>, call: Call): Promise<Shown> {
    const { url, contentType, ...fields } = body;
    const webhook = await this.destinations.edit(
      call,
      { id, kind },
      { ...fields, ...(url && { address: this.checked(url) }) },
    );
    if (contentType) webhook.settings = { ...settingsOf(webhook), contentType } satisfies WebhookSettings;
    await retryNow(call, id);
    this.courier.wakeAfter(call);
    return present(webhook);
  }

  @Handle(api.deleteWebhook)
  async delete({ params: { id } }: Input<typeof api.deleteWebhook>, call: Call): Promise<void> {
    await this.destinations.remove(call, { id, kind });
  }

  @Handle(api.rotateWebhookSecret)
  async rotate({ params: { id }, body }: Input<typeof api.rotateWebhookSecret>, call: Call): Promise<WithSecret> {
    const webhook = await this.destinations.change(call, { id, kind });
    const secret = newSecret();
    const expiresAt = new Date(Date.now() + body.overlapHours * 3_600_000).toISOString();
    webhook.settings = {
      ...settingsOf(webhook),
      current: this.secrets.seal(secret),
      previous: body.overlapHours > 0 ? { secret: settingsOf(webhook).current, expiresAt } : undefined,
    } satisfies WebhookSettings;
    return { ...present(webhook), secret };
  }

  private checked(text: string): string {
    const url = URL.parse(text);
    if (!url || !['https:', 'http:'].includes(url.protocol)) throw invalid('url', 'Expected an https URL');
    if (url.username || url.password) throw invalid('url', 'Must not hold a user name or password');
    this.addresses.check('url', url.hostname, url.protocol === 'https:');
    return url.href;
  }
}

function settingsOf(webhook: Destination): WebhookSettings {
  return webhook.settings as WebhookSettings;
}

function present(webhook: Destination): Shown {
  return {
    ...presentDestination(webhook),
    url: webhook.address,
    events: webhook.events ?? null,
    contentType: contentTypeOf(settingsOf(webhook)),
    goneAt: webhook.goneAt ?? null,
    heldUntil: webhook.heldUntil && webhook.heldUntil > new Date() ? webhook.heldUntil : null,
    previousSecretExpiresAt: overlapping(settingsOf(webhook))?.expiresAt ?? null,
  };
}
