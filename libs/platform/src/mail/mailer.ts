import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Loop } from '../concurrency/loop';
import { Runtime } from '../context/runtime';
import { Work } from '../context/work';
import { OutgoingMailEntity } from '../database/platform.entities';
import { fromNow, NOW, typedTables } from '../database/typed-tables';
import { log } from '../telemetry/log';
import { isMailOutage, type Mail, MailTransport } from './transport';

/** For a mail that the server refuses. An outage is waited out, however long it is. */
const GIVE_UP_AFTER_HOURS = 48;
const LONGEST_PAUSE_SECONDS = { refusal: 900, outage: 30 };

const tables = typedTables(OutgoingMailEntity);
const NEXT_DUE = tables
  .selectFrom('outgoing_mail')
  .select(['id', 'sealed_message as sealed', 'attempts', 'created_at as createdAt'])
  .where('due_at', '<=', NOW)
  .orderBy('due_at')
  .limit(1)
  .forUpdate()
  .skipLocked();

/** Sends mail through an outbox, so that it goes if and only if its transaction commits. */
@Injectable()
export class Mailer implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly transport = new MailTransport();
  private readonly loop = new Loop('mail', 2000, () => {
    const work = new Work(this.runtime);
    return work.transaction(() => this.sendNext(work));
  });

  constructor(private readonly runtime: Runtime) {}

  /** The message is encrypted while it waits, because it may hold a link that signs someone in. */
  async send(work: Work, mail: Mail): Promise<void> {
    const sealedMessage = this.runtime.secrets.seal(JSON.stringify(mail));
    await work.unscoped.em.insert(OutgoingMailEntity, { id: randomUUID(), sealedMessage });
    work.afterCommit(() => this.loop.wake());
  }

  /** Fails while mail is waiting for a server that is down. Otherwise the server is left in peace. */
  async check(): Promise<void> {
    const failed = tables.selectFrom('outgoing_mail').select('id').where('attempts', '>', 0).limit(1);
    if (await new Work(this.runtime).unscoped.row(failed).catch(() => undefined)) await this.transport.check();
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async sendNext({ unscoped }: Work): Promise<boolean> {
    const due = await unscoped.row(NEXT_DUE);
    if (!due) return false;
    const { id, attempts } = due;
    try {
      await this.transport.deliver(id, JSON.parse(this.runtime.secrets.open(due.sealed)) as Mail);
    } catch (error) {
      const cause = isMailOutage(error) ? 'outage' : 'refusal';
      if (cause === 'outage' || Date.now() - Date.parse(due.createdAt) < GIVE_UP_AFTER_HOURS * 3_600_000) {
        log.warn({ err: error, mailId: id }, 'A mail will be tried again');
        const later = {
          attempts: attempts + 1,
          due_at: fromNow(Math.min(LONGEST_PAUSE_SECONDS[cause], 2 ** attempts)),
        };
        await unscoped.rows(tables.updateTable('outgoing_mail').set(later).where('id', '=', id));
        return true;
      }
      log.error({ err: error, mailId: id }, 'Gave up on a mail');
    }
    await unscoped.em.nativeDelete(OutgoingMailEntity, { id });
    return true;
  }
}
