import { notifications } from '@mantine/notifications';
import { api } from '../api/client';
import { allows, REPORTABLE, reportHref } from '../procedures/vocabulary';
import { lastFilters, queryOf, worklistHref } from '../worklist/filters';

/** The first report that waits for this user, under the filters that their worklist last had. */
export async function nextHref(userId: string): Promise<string> {
  const query = { ...queryOf(lastFilters(userId), userId), status: REPORTABLE, needsMyAction: true };
  const page = await api.get('/procedures', { query }).catch(() => undefined);
  // One that awaits a review may be here for an acknowledgement, and is not for a signer to open yet.
  const next = page?.items.find((row) =>
    row.awaitsReview ? allows(row, 'mark-reviewed') : allows(row, 'edit-conclusion') || allows(row, 'confirm'),
  );
  if (page && !next) notifications.show({ message: 'No more reports are waiting for you.' });
  return next ? reportHref(next) : worklistHref(userId);
}
