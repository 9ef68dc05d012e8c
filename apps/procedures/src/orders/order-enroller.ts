import type { enrolOrder, Input } from '@beatbox/contracts';
import { type Call, conflict } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { Enroller } from '../enrolment/enroller';
import { apply } from '../lifecycle/apply';
import type { Procedure } from '../procedure/procedure.entity';
import type { Order } from './order.entity';
import { admitToOrder, Orders, referenceTo } from './orders';

@Injectable()
export class OrderEnroller {
  constructor(private readonly enroller: Enroller) {}

  async enrol(call: Call, seen: Order, given: Input<typeof enrolOrder>['body']): Promise<Procedure> {
    const { id, type, patientId, details, updatedAt } = admitToOrder(call, seen);
    const procedure = await this.enroller.enrol(call, { ...details, ...given, type, patientId });
    const order = admitToOrder(call, await call.repository(Orders).lock({ id }));
    if (+order.updatedAt !== +updatedAt) throw conflict('stale-version', 'The order has just changed. Read it again.');
    Object.assign(order, { status: 'enrolled', procedureId: procedure.id, updatedAt: new Date() });
    Object.assign(procedure, { order: referenceTo(order), urgent: order.urgent });
    // If the order's record is merged into another, undoing that takes the study back with its order.
    if (procedure.patientId !== patientId) procedure.mergedFrom = patientId;
    if (order.urgent)
      await apply(call, procedure, 'mark-urgent', { actor: call.caller.actor, detail: { urgent: 'true' } });
    await call.unscoped.em.flush();
    return procedure;
  }
}
