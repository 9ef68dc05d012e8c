import { fromNow, NOW, typedTables, type Work } from '@beatbox/platform';
import { audited, DestinationEntity } from '../destinations/destination.entity';
import { Gone, type Parcel, TryLater } from './sender';

const tables = typedTables(DestinationEntity);

/**
 * Does what a failure says that the receiver asked for, to all its deliveries. Returns the pause of the one that failed,
 * given the usual one, which is undefined after the last try.
 */
export async function heedReceiver(
  work: Work,
  { destinationId: id, address }: Parcel,
  failure: unknown,
  usualPause?: number,
): Promise<number | undefined> {
  // The destination may have been given another address while this try was under way.
  const update = tables.updateTable('destinations').where((is) => is.and({ id, address, enabled: true }));
  if (failure instanceof Gone) {
    const disabled = await work.unscoped.row(update.set({ enabled: false, gone_at: NOW }).returning('id'));
    if (disabled) {
      const destination = await work.unscoped.em.findOneOrFail(DestinationEntity, id);
      const detail = { host: new URL(address).host, result: failure.message };
      work.audit.write({ action: 'integrations.disable-gone-webhook', detail }, [audited(destination)]);
    }
    // It keeps its turn, even after its last try, and goes first when the destination is enabled.
    return 0;
  }
  if (!(failure instanceof TryLater)) return usualPause;
  await work.unscoped.rows(update.set({ held_until: fromNow(failure.seconds) }));
  return usualPause && Math.max(usualPause, failure.seconds);
}
