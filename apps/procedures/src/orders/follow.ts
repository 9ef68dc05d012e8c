import type { OrderStatus, ProcedureAction, ProcedureStatus } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import type { Procedure } from '../procedure/procedure.entity';
import { OrderEntity } from './order.entity';
import { referenceTo } from './orders';

function orderStatusAt(status: ProcedureStatus): OrderStatus {
  if (status === 'rejected' || status === 'retracted') return 'open';
  return status === 'enrolled' ? 'enrolled' : 'recorded';
}

/** Keeps an order in step with its procedure, which has just moved. A repeat takes over the order of its original. */
export async function followProcedure(
  { unscoped: { em } }: Work,
  procedure: Procedure,
  action: ProcedureAction,
): Promise<void> {
  const procedureId = action === 'create' ? procedure.repeatOf : procedure.order && procedure.id;
  if (!procedureId) return;
  const standing = { procedureId, status: { $ne: 'cancelled' } } as const;
  if (action === 'create') {
    const order = await em.findOne(OrderEntity, standing, { disableIdentityMap: true });
    procedure.order = order && referenceTo(order);
  }
  const now = { procedureId: procedure.id, status: orderStatusAt(procedure.status), updatedAt: procedure.updatedAt };
  await em.nativeUpdate(OrderEntity, standing, now);
}
