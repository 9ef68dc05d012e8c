import { Injectable } from '@nestjs/common';
import type { Work } from '../context/work';
import { IdempotentRequestEntity, InboxEntity, KeptFileEntity } from '../database/platform.entities';
import { Every } from '../jobs/scheduler';
import { DOMAIN_EVENT_RETENTION_DAYS } from '../nats/streams';
import { IDEMPOTENCY_HOURS } from '../rpc/idempotency.interceptor';

/** Longer than any upload can take, resumed or not. */
const UNSETTLED_FILE_HOURS = 48;

const hoursAgo = (hours: number): Date => new Date(Date.now() - hours * 3_600_000);

/** Clears what the platform keeps in every service and no longer needs. */
@Injectable()
export class Housekeeping {
  @Every(3600)
  async forgetOldKeys({ unscoped: { em } }: Work): Promise<void> {
    await em.nativeDelete(IdempotentRequestEntity, { createdAt: { $lt: hoursAgo(IDEMPOTENCY_HOURS) } });
    await em.nativeDelete(InboxEntity, { handledAt: { $lt: hoursAgo(24 * (DOMAIN_EVENT_RETENTION_DAYS + 1)) } });
  }

  @Every(3600)
  async sweepFiles({ unscoped: { em }, runtime: { files, service } }: Work): Promise<void> {
    for await (const key of files.unsettledBefore(service, hoursAgo(UNSETTLED_FILE_HOURS))) {
      if (await em.count(KeptFileEntity, { key })) await files.settle(key);
      else await files.discard(key);
    }
    await files.store.dropUnfinished(service, hoursAgo(UNSETTLED_FILE_HOURS));
  }
}
