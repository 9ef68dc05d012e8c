import { allOf, anyOf, type Condition } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import { type Answer, type Delivery, type Input, type Page, ProcedureType } from '@beatbox/contracts';
import {
  Call,
  Handle,
  notFound,
  readCursor,
  type TenantTable,
  toPage,
  typedTables,
  visibleBy,
} from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { Destinations, MANAGE } from '../destinations/destination.entity';
import { DestinationRecords, TimeCursor } from '../destinations/destinations';
import { Courier } from './courier';
import { DeliveryEntity } from './delivery.entity';
import { giveTurn } from './queue';

const byType = visibleBy('procedure_type', ProcedureType.options, (type) => `view-${type}:procedure`);

/** A delivery shows an event, and belongs to a destination: the caller needs the rights to both. */
const Deliveries: TenantTable<InferEntity<typeof DeliveryEntity>> = {
  entity: DeliveryEntity,
  noun: 'delivery',
  where: (caller, table) =>
    allOf([
      sql`destination_id in (select id from destinations where ${Destinations.where(caller, 'destinations')})`,
      caller.reach(MANAGE, table),
      anyOf([byType.where(caller, table), allOf([sql`procedure_type is null`, caller.reach('view:patient', table)])]),
    ]),
};

const tables = typedTables(DeliveryEntity);

const ROWS = tables
  .selectFrom('deliveries')
  .select(['id', 'destination_id as destinationId', 'kind', 'unit_path as unitPath', 'event', 'status', 'attempts'])
  .select(['due_at as nextAttemptAt', 'created_at as createdAt'])
  .orderBy(sql`created_at desc, id desc`);

@Controller()
export class DeliveriesController {
  constructor(
    private readonly destinations: DestinationRecords,
    private readonly courier: Courier,
  ) {}

  @Handle(api.listDeliveries)
  async list({ query }: Input<typeof api.listDeliveries>, call: Call): Promise<Page<Delivery>> {
    const { destinationId, procedureId, status, limit } = query;
    const before = readCursor(query.cursor, TimeCursor);
    const filter = allOf([
      destinationId && sql`destination_id = ${destinationId}`,
      procedureId && sql`procedure_id = ${procedureId}`,
      !query.includeMerges && sql`procedure_type is not null`,
      status && sql`status = ${status}`,
      before && sql`(created_at, id) < (${before[0]}, ${before[1]})`,
    ]);
    const page = toPage(await visibleDeliveries(call, filter, limit + 1), limit, ({ createdAt, id }) => [
      createdAt,
      id,
    ]);
    includeInAudit(call, page.items);
    return page;
  }

  @Handle(api.getDelivery)
  get({ params }: Input<typeof api.getDelivery>, call: Call): Promise<Delivery> {
    return findDelivery(call, params.id);
  }

  @Handle(api.replayDelivery)
  async replay({ params: { id } }: Input<typeof api.replayDelivery>, call: Call): Promise<Delivery> {
    const { destinationId } = await findDelivery(call, id);
    await this.requeue(call, destinationId, sql`id = ${id}`);
    return findDelivery(call, id);
  }

  @Handle(api.replayDeliveries)
  async replayAll(
    { body }: Input<typeof api.replayDeliveries>,
    call: Call,
  ): Promise<Answer<typeof api.replayDeliveries>> {
    const filter = allOf([
      body.includeDelivered ? sql`status <> 'pending'` : sql`status = 'failed'`,
      body.since && sql`created_at >= ${new Date(body.since)}`,
    ]);
    return { replayed: await this.requeue(call, body.destinationId, filter) };
  }

  private async requeue(call: Call, destinationId: string, filter: Condition): Promise<number> {
    let requeued = 0;
    await this.destinations.change(call, { id: destinationId }, {}, async () => {
      const rows = await call.unscoped.rows(
        tables
          .updateTable('deliveries')
          .set({ status: 'pending', failures: 0, due_at: sql`case when due_at is not null then now() end` })
          .where('destination_id', '=', destinationId)
          .where(allOf([Deliveries.where(call.caller, 'deliveries'), filter]))
          .returning('id'),
      );
      await giveTurn(call, destinationId);
      requeued = rows.length;
    });
    this.courier.wakeAfter(call);
    return requeued;
  }
}

function visibleDeliveries(call: Call, filter: Condition, limit: number): Promise<Delivery[]> {
  return call.repository(Deliveries).rows(ROWS.where(filter).limit(limit));
}

async function findDelivery(call: Call, id: string): Promise<Delivery> {
  const [delivery] = await visibleDeliveries(call, sql`id = ${id}`, 1);
  if (!delivery) throw notFound('delivery');
  includeInAudit(call, [delivery]);
  return delivery;
}

function includeInAudit(call: Call, deliveries: Delivery[]): void {
  for (const { id, unitPath, event } of deliveries)
    call.audit.include({ type: 'delivery', id, unitPath, patientId: event.data.patientId });
}
