import { Every, Mailer, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { adminsWith, oversightUrl } from '../explanations/admins';
import { tables } from '../tables';
import { ApprovalEntity } from './approval.entities';
import { SETTLED_WITH } from './outcomes';

/** Tells other admins that something waits for them. What was asked within a few seconds makes one mail. */
@Injectable()
export class Announcer {
  constructor(private readonly mailer: Mailer) {}

  @Every(5)
  async announce(work: Work): Promise<void> {
    if ((await work.unscoped.em.count(ApprovalEntity, { announced: false })) === 0) return;
    await work.transaction(async () => {
      const next = tables.selectFrom('approvals').select('id').where('announced', '=', false).limit(1000);
      const taken = tables
        .updateTable('approvals')
        .set({ announced: true })
        .where('id', 'in', next.forUpdate().skipLocked())
        .returningAll();
      const asked = await work.unscoped.rows(
        tables
          .with('taken', () => taken)
          .selectFrom('taken')
          .select(['kind', 'unit_path as unitPath', 'asked_by as askedBy'])
          .distinct(),
      );
      const addresses = new Set<string>();
      for (const { kind, unitPath, askedBy } of asked) {
        for (const to of await adminsWith(work, { permission: SETTLED_WITH[kind], unitPath }, askedBy))
          addresses.add(to);
      }
      for (const to of addresses) {
        await this.mailer.send(work, {
          to,
          subject: 'A change in BeatBox waits for your approval',
          text: `A change to who may sign reports needs a second admin. Approve or decline it here:\n\n${oversightUrl()}`,
        });
      }
    });
  }
}
