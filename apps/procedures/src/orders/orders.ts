import type { Condition } from '@beatbox/access/sql';
import { type Answer, type getOrder, type OrderReference, ProcedureType } from '@beatbox/contracts';
import {
  type AuditedRecord,
  type Call,
  conflict,
  type TenantTable,
  typedTables,
  visibleBy,
  type Work,
} from '@beatbox/platform';
import { sql } from 'kysely';
import { permissionsToAct, viewPermission } from '../lifecycle/rules';
import { PatientEntity } from '../projections/projection.entities';
import { type Order, OrderEntity } from './order.entity';

export type ShownOrder = Answer<typeof getOrder>;

export const Orders: TenantTable<Order> = {
  entity: OrderEntity,
  noun: 'order',
  audited,
  ...visibleBy('type', ProcedureType.options, viewPermission),
};

export const AWAITS_RECORDING: Condition = sql`status in ('open', 'enrolled')`;

export function audited({ id, unitPath, patientId }: Order): AuditedRecord {
  return { type: 'order', id, unitPath, patientId };
}

/** Whoever may enrol a type of study may order it, and change or cancel an order of it until it is enrolled. */
export function admitToOrder(call: Call, order: Order): Order {
  const { status, type } = order;
  for (const permission of permissionsToAct('create', type)) call.require(permission, order);
  if (status !== 'open') throw conflict('wrong-status', `The order is ${status}, not open.`, status);
  return order;
}

export function referenceTo({ id, placerNumber, placerAuthority, accessionNumber, code }: Order): OrderReference {
  return {
    id,
    accessionNumber,
    placerNumber: placerNumber ?? null,
    placerAuthority: placerAuthority ?? null,
    code: code ?? null,
  };
}

/**
 * An order stays on the record that it was placed for, and is read as the survivor's for as long as that is merged.
 * `which` is a condition on the table `patients`.
 */
export function placedFor(which: Condition): Condition {
  const survivors = sql`array(select coalesce(merged_into, id) from patients where ${which})`;
  return sql`patient_id = any(${survivors} || array(select id from patients where merged_into = any(${survivors})))`;
}

export async function presentOrders(work: Work, orders: Order[]): Promise<ShownOrder[]> {
  const patients = await work.unscoped.rows(
    typedTables(PatientEntity)
      .selectFrom('patients as placed')
      .innerJoin('patients as now', (join) =>
        join.on('now.id', '=', ({ fn }) => fn.coalesce('placed.merged_into', 'placed.id')),
      )
      .select(['placed.id', 'now.identity'])
      .where('placed.id', '=', sql<string>`any(${orders.map(({ patientId }) => patientId)}::uuid[])`),
  );
  return orders.flatMap((order) =>
    patients
      .filter(({ id }) => id === order.patientId)
      .map(({ identity }) => ({
        ...{ ...order, ...order.details, ...referenceTo(order) },
        patientId: identity.id,
        patient: identity,
        procedureId: order.procedureId ?? null,
        scheduledAt: order.scheduledAt ?? null,
      })),
  );
}
