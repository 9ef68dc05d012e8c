import type { Acknowledgeable, LabProfile } from '@beatbox/contracts';
import { Every, Mailer, NOW, readSettings, typedTables, UnitsClient, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { ProcedureEntity } from '../procedure/procedure.entity';
import { AlertEntity } from './alert.entity';
import { Recipients } from './recipients';

const ALERTS: Record<Acknowledgeable, { subject: string; request: string; remindAfterHours: number }> = {
  'immediate-attention': {
    subject: 'A result needs immediate attention',
    request: 'Tell the referring doctor now, then acknowledge it in BeatBox.',
    remindAfterHours: 1,
  },
  critical: {
    subject: 'A result has a critical finding',
    request: 'Check it now. Correct it or tell the referring doctor, then acknowledge it in BeatBox.',
    remindAfterHours: 1,
  },
  repeat: {
    subject: 'A procedure needs to be repeated',
    request: 'Follow it up with the patient, then acknowledge it in BeatBox.',
    remindAfterHours: 24,
  },
};

interface DueAlert {
  procedureId: string;
  kind: Acknowledgeable;
  isReminder: boolean;
}

/** Of the alert `a` on the procedure `p`. */
export const IS_OUTSTANDING = sql<boolean>`
  case a.kind when 'repeat' then p.unacknowledged_repeat when 'critical' then p.unacknowledged_critical
  else p.immediate_attention end`;

const tables = typedTables(AlertEntity, ProcedureEntity);
const DUE = tables
  .selectFrom('alerts as a')
  .innerJoin('procedures as p', 'p.id', 'a.procedure_id')
  .select(['p.id as procedureId', 'p.lab_id as labId', 'a.kind', 'a.is_reminder as isReminder'])
  .select(IS_OUTSTANDING.as('isOutstanding'))
  .where('a.due_at', '<=', NOW)
  .orderBy('a.due_at')
  .limit(1);

/** Has the lab's contacts told, if the transaction commits. */
export async function raiseAlert(work: Work, { id }: { id: string }, kind: Acknowledgeable): Promise<void> {
  const raised = { due_at: NOW, is_reminder: false, raised_at: NOW };
  await work.unscoped.rows(
    tables
      .insertInto('alerts')
      .values({ procedure_id: id, kind, ...raised })
      .onConflict((alert) => alert.columns(['procedure_id', 'kind']).doUpdateSet(raised)),
  );
}

/** Mails each alert, and then reminders until it is acknowledged. */
@Injectable()
export class Alerts {
  private readonly publicUrl = readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL;

  constructor(
    private readonly mailer: Mailer,
    private readonly units: UnitsClient,
    private readonly recipients: Recipients,
  ) {}

  @Every(2)
  async mailNext(work: Work): Promise<boolean> {
    const next = await work.unscoped.row(DUE);
    if (!next) return false;
    const lab = await this.units.labOf(work, next);
    const addresses = await this.recipients.of(work, lab);
    return work.transaction(async () => {
      const alert = await work.unscoped.row(DUE.where('p.lab_id', '=', lab.id).forUpdate('a').skipLocked());
      if (!alert) return false;
      const { procedureId, kind, isOutstanding, isReminder } = alert;
      if (isOutstanding || !isReminder) await this.mail(work, alert, lab, addresses);
      const dueAt = new Date(Date.now() + ALERTS[kind].remindAfterHours * 3_600_000);
      if (isOutstanding)
        await work.unscoped.em.nativeUpdate(AlertEntity, { procedureId, kind }, { isReminder: true, dueAt });
      else await work.unscoped.em.nativeDelete(AlertEntity, { procedureId, kind });
      return true;
    });
  }

  /** Mail is not private, so it names the lab and nothing of the patient: not the note, nor even the type of study. */
  private async mail(
    work: Work,
    { procedureId, kind, isReminder }: DueAlert,
    lab: LabProfile,
    addresses: string[],
  ): Promise<void> {
    const { subject, request } = ALERTS[kind];
    const text = `${subject} at ${lab.name}.\n${request}\n\n${this.publicUrl}/procedures/${procedureId}\n`;
    for (const to of addresses) {
      await this.mailer.send(work, { to, subject: isReminder ? `Reminder: ${subject}` : subject, text });
    }
  }
}
