import * as api from '@beatbox/contracts';
import { type Answer, type Input, type Page, StudyKey } from '@beatbox/contracts';
import {
  advisoryLock,
  type AuditedRecord,
  type Call,
  conflict,
  Handle,
  Problem,
  readCursor,
  type TenantTable,
  toPage,
  typedTables,
  UnitsClient,
  visibleWith,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { type Held, HeldMessageEntity } from './connector.entities';

type Shown = Answer<typeof api.getHeldMessage>;

const audited = ({ id, unitPath }: Held): AuditedRecord => ({ type: 'held-message', id, unitPath });

const HeldMessages: TenantTable<Held> = {
  entity: HeldMessageEntity,
  noun: 'message',
  audited,
  ...visibleWith('view:patient'),
};

const UNSETTLED: api.HeldStatus[] = ['waiting', 'retrying'];

const show = (held: Held): Shown => ({ ...held, ...held.content, settledBy: held.settledBy ?? null });

/** Messages that a connector could not act on alone. */
@Controller()
export class HeldController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(api.holdMessage)
  async hold({ body: { labId, digest, ...content } }: Input<typeof api.holdMessage>, call: Call): Promise<Shown> {
    const lab = await this.units.callersLab(call, labId, 'create:patient');
    call.require('view:patient', lab);
    const [messages, heldBy] = [call.repository(HeldMessages), call.caller.actor];
    await call.unscoped.rows(advisoryLock(labId + digest));
    const [same] = await messages.rows(
      typedTables(HeldMessageEntity)
        .selectFrom('held_messages')
        .select('id')
        .where((is) => is.and({ lab_id: labId, digest }))
        .where(({ ref }) => ref('held_by', '->>').key('id'), '=', heldBy.id),
    );
    if (same) {
      const held = await messages.lock(same);
      return show(
        held.status === 'retrying' ? Object.assign(held, { status: 'waiting', content, settledBy: null }) : held,
      );
    }
    const [id, unitPath] = [randomUUID(), [...lab.unitPath]];
    return show(
      messages.create({ id, labId, unitPath, digest, content, heldBy, status: 'waiting', receivedAt: new Date() }),
    );
  }

  @Handle(api.listHeldMessages)
  async list({ query }: Input<typeof api.listHeldMessages>, call: Call): Promise<Page<Shown>> {
    const { labId, status, mine, limit } = query;
    const after = readCursor(query.cursor, StudyKey);
    const found = await call.repository(HeldMessages).list({
      where: [
        sql`status = any(${status ? [status] : UNSETTLED})`,
        labId && sql`lab_id = ${labId}`,
        mine && sql`held_by ->> 'id' = ${call.caller.id}`,
        after && sql`(received_at, id) > (${new Date(after[0])}, ${after[1]})`,
      ],
      orderBy: sql`received_at, id`,
      limit: limit + 1,
    });
    const page = toPage(found, limit, ({ receivedAt, id }) => [receivedAt, id]);
    call.audit.include(...page.items.map(audited));
    return { ...page, items: page.items.map(show) };
  }

  @Handle(api.getHeldMessage)
  async get({ params }: Input<typeof api.getHeldMessage>, call: Call): Promise<Shown> {
    return show(await call.repository(HeldMessages).find(params));
  }

  @Handle(api.settleHeldMessage)
  async settle({ params, body: { status } }: Input<typeof api.settleHeldMessage>, call: Call): Promise<Shown> {
    const held = await call.repository(HeldMessages).lock(params);
    call.require('edit:patient', held);
    if (!UNSETTLED.includes(held.status))
      throw conflict('wrong-status', `The message is already ${held.status}.`, held.status);
    if (status === 'applied' && held.heldBy.id !== call.caller.id)
      throw new Problem(
        403,
        'not-its-connector',
        'Only the connector that left a message can say that it was applied.',
      );
    call.audit.note({ status });
    held.status = status;
    if (status !== 'applied') held.settledBy = call.caller.actor;
    return show(held);
  }
}
