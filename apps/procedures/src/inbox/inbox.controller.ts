import * as api from '@beatbox/contracts';
import { type Answer, type Download, type Input, type Page, type ProcedureType, StudyKey } from '@beatbox/contracts';
import {
  advisoryLock,
  type Call,
  conflict,
  Handle,
  hasStatus,
  notFound,
  readCursor,
  toPage,
  UnitsClient,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { permissionsToAct } from '../lifecycle/rules';
import { present } from '../procedure/present';
import { Filing } from './filing';
import { audited, Inbox, InboxEntity, type Item } from './item.entity';
import { LikelyMatches } from './likely-matches';
import { sureMatch } from './sure-match';

type Shown = Answer<typeof api.getInboxItem>;

@Controller()
export class InboxController {
  constructor(
    private readonly units: UnitsClient,
    private readonly filing: Filing,
    private readonly matches: LikelyMatches,
  ) {}

  /** The files are stored first, so that whatever refuses the filing, the recording waits. */
  @Handle(api.addToInbox, { ownTransactions: true })
  async add({ body, files }: Input<typeof api.addToInbox>, call: Call): Promise<Shown> {
    const lab = await this.units.callersLab(call, body.labId);
    const { types, digest, ...seen } = await this.filing.glance(call, lab, files);
    const [type, labId, unitPath] = [types[0], lab.id, [...lab.unitPath]];
    allow(call, 'recording', { type, unitPath });
    const inbox = call.repository(Inbox);
    const item = await call.transaction(async () => {
      await call.unscoped.rows(advisoryLock(labId + digest));
      if (await call.unscoped.em.count(InboxEntity, { labId, digest })) return inbox.find({ labId, digest });
      for (const file of files) await call.files.keep(file);
      return inbox.create({
        ...{ ...seen, labId, unitPath, digest, type, source: body.source },
        id: randomUUID(),
        status: 'waiting',
        files: files.map((file) => ({ ...file, id: randomUUID() })),
        receivedAt: new Date(),
      });
    });
    if (item.status === 'waiting' && item.format) await this.fileIfSure(call, item, types);
    const shown = await this.show(call, await inbox.find({ id: item.id }));
    // Only a transaction audits a change, and the patients that are suggested came after the last.
    if (shown.likelyMatches.length > 0)
      await call.transaction(async () => call.audit.note({ shown: 'likely-matches' }));
    return shown;
  }

  @Handle(api.listInbox)
  async list(
    { query: { labId, status, limit, cursor } }: Input<typeof api.listInbox>,
    call: Call,
  ): Promise<Page<Shown>> {
    const after = readCursor(cursor, StudyKey);
    const found = await call.repository(Inbox).list({
      where: [
        sql`status = ${status}`,
        labId && sql`lab_id = ${labId}`,
        after && sql`(received_at, id) < (${new Date(after[0])}, ${after[1]})`,
      ],
      orderBy: sql`received_at desc, id desc`,
      limit: limit + 1,
    });
    const page = toPage(found, limit, ({ receivedAt, id }) => [receivedAt, id]);
    call.audit.include(...page.items.map(audited));
    const items: Shown[] = [];
    for (const item of page.items) items.push(await this.show(call, item));
    return { ...page, items };
  }

  @Handle(api.getInboxItem)
  async get({ params }: Input<typeof api.getInboxItem>, call: Call): Promise<Shown> {
    return this.show(call, await call.repository(Inbox).find(params));
  }

  @Handle(api.downloadInboxFile)
  async download({ params }: Input<typeof api.downloadInboxFile>, call: Call): Promise<Download> {
    const item = allow(call, 'download-raw-data', await call.repository(Inbox).find({ id: params.id }));
    const file = item.files.find(({ id }) => id === params.fileId);
    if (!file) throw notFound('file');
    return { ...file, contentType: 'application/octet-stream' };
  }

  @Handle(api.assignInboxItem)
  async assign({ params, body }: Input<typeof api.assignInboxItem>, call: Call): Promise<api.Procedure> {
    return present(call, await this.filing.file(call, await call.repository(Inbox).find(params), body));
  }

  @Handle(api.discardInboxItem)
  async discard({ params, body }: Input<typeof api.discardInboxItem>, call: Call): Promise<Shown> {
    const item = allow(call, 'recording', await call.repository(Inbox).lock(params));
    if (item.status !== 'waiting')
      throw conflict('wrong-status', `The recording is already ${item.status}.`, item.status);
    return this.show(
      call,
      Object.assign(item, { status: 'discarded', reason: body.reason, settledBy: call.caller.actor }),
    );
  }

  private async fileIfSure(call: Call, item: Item, types: ProcedureType[]): Promise<void> {
    const match = await sureMatch(call, item, types);
    let reason = match;
    if (typeof match !== 'string') {
      try {
        return void (await call.transaction(() => this.filing.file(call, item, { orderId: match.id })));
      } catch (error) {
        if (!hasStatus(error, 400, 403, 404, 409, 422)) throw error;
        reason = error.message;
      }
    }
    await call.unscoped.em.nativeUpdate(InboxEntity, { id: item.id, status: 'waiting' }, { reason: String(reason) });
    call.unscoped.em.clear();
  }

  private async show(call: Call, item: Item): Promise<Shown> {
    const {
      source = null,
      format = null,
      startedAt = null,
      reason = null,
      procedureId = null,
      settledBy = null,
    } = item;
    const likelyMatches = item.status === 'waiting' ? await this.matches.of(call, item) : [];
    return { ...item, source, format, startedAt, reason, procedureId, settledBy, likelyMatches };
  }
}

function allow<One extends Pick<Item, 'type' | 'unitPath'>>(
  call: Call,
  action: 'recording' | 'download-raw-data',
  item: One,
): One {
  for (const permission of permissionsToAct(action, item.type)) call.require(permission, item);
  return item;
}
