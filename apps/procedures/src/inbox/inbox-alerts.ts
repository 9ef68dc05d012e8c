import { advisoryLock, Every, Mailer, readSettings, UnitsClient, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { Recipients } from '../alerts/recipients';

/** A cart that sends its whole archive must not send a mail with each ECG. */
const QUIET_MINUTES = 10;
const REMIND_AFTER_HOURS = 4;

/** One with no reason yet is still being matched, unless that broke off. */
const WAITS = sql`status = 'waiting' and (reason is not null or received_at < now() - interval '15 minutes')`;

const DUE = sql`
  select lab_id as "labId", count(*)::integer as count, bool_or(alerted_at is null) as "hasNew"
  from inbox_items where ${WAITS} group by lab_id
  having coalesce(max(alerted_at), '-infinity') < now() - case when bool_or(alerted_at is null)
    then make_interval(mins => ${QUIET_MINUTES}) else make_interval(hours => ${REMIND_AFTER_HOURS}) end`;

/** Nobody has read a recording that waits, and it may show something urgent. So its lab is told, and then reminded. */
@Injectable()
export class InboxAlerts {
  private readonly publicUrl = readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL;

  constructor(
    private readonly mailer: Mailer,
    private readonly units: UnitsClient,
    private readonly recipients: Recipients,
  ) {}

  @Every(5)
  async mailNext(work: Work): Promise<boolean> {
    const next = await work.unscoped.row(sql<{ labId: string }>`${DUE} order by min(received_at) limit 1`);
    if (!next) return false;
    const lab = await this.units.labOf(work, next);
    const addresses = await this.recipients.of(work, lab);
    return work.transaction(async () => {
      await work.unscoped.rows(advisoryLock(`inbox alert ${lab.id}`));
      const due = await work.unscoped.row(sql<{ count: number; hasNew: boolean }>`${DUE} and lab_id = ${lab.id}`);
      if (!due) return true;
      await work.unscoped.rows(sql`update inbox_items set alerted_at = now() where lab_id = ${lab.id} and ${WAITS}`);
      // Mail is not private, so it says nothing of what the files state.
      const waiting = `${due.count === 1 ? 'A recording waits' : `${due.count} recordings wait`} in the inbox`;
      const subject = due.hasNew ? waiting : `Reminder: ${waiting}`;
      const text = `${waiting} at ${lab.name}.\nNothing there is analysed or read until you assign it to its patient.\n\n${this.publicUrl}/inbox\n`;
      for (const to of addresses) await this.mailer.send(work, { to, subject, text });
      return true;
    });
  }
}
