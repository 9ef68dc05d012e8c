import * as api from '@beatbox/contracts';
import { type Input, OrderDetails, type Page, type Procedure as Shown, StudyKey } from '@beatbox/contracts';
import { matchingPatient } from '@beatbox/patient-search';
import {
  type Call,
  conflict,
  fillIn,
  Handle,
  notFound,
  PatientsClient,
  readCursor,
  toPage,
  UnitsClient,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomInt, randomUUID } from 'node:crypto';
import { present } from '../procedure/present';
import { learnPatient } from '../projections/identity';
import { learnLab } from '../projections/labs';
import { OrderEnroller } from './order-enroller';
import type { Order } from './order.entity';
import { admitToOrder, audited, Orders, placedFor, presentOrders, type ShownOrder } from './orders';
import { testOf } from './test-codes';

/** Random, so that a slip in typing one at a cart does not give another patient's. */
const newAccessionNumber = (): string => `BB${randomInt(10 ** 11, 10 ** 12)}`;

@Controller()
export class OrdersController {
  constructor(
    private readonly patients: PatientsClient,
    private readonly units: UnitsClient,
    private readonly enroller: OrderEnroller,
  ) {}

  @Handle(api.placeOrder)
  async place({ body }: Input<typeof api.placeOrder>, call: Call): Promise<ShownOrder> {
    const {
      patientId,
      type,
      codes,
      placerNumber,
      placerAuthority,
      accessionNumber,
      urgent = false,
      scheduledAt,
      ...details
    } = body;
    const patient = await this.patients.lookUpPatient(call, { id: patientId });
    if (!patient || !call.can('view:patient', patient)) throw notFound('patient');
    const lab = await this.units.labOf(call, patient);
    const now = new Date();
    const order = call.repository(Orders).create({
      ...(await testOf(call, lab.id, { type, codes })),
      ...{ placerNumber, placerAuthority, urgent },
      id: randomUUID(),
      labId: lab.id,
      unitPath: [...lab.unitPath],
      status: 'open',
      patientId: patient.id,
      accessionNumber: accessionNumber ?? newAccessionNumber(),
      scheduledAt: scheduledAt ? new Date(scheduledAt) : null,
      details: fillIn(OrderDetails, details),
      createdAt: now,
      updatedAt: now,
    });
    admitToOrder(call, order);
    if (urgent) call.require('mark-as-urgent:procedure', order);
    if (lab.closed) throw conflict('lab-closed', 'This lab is closed, and takes no orders.');
    await learnLab(call, lab);
    await learnPatient(call, patient);
    return show(call, order);
  }

  @Handle(api.searchOrders)
  async search({ query }: Input<typeof api.searchOrders>, call: Call): Promise<Page<ShownOrder>> {
    const { labId, patientId, status, type, placerNumber, accessionNumber, q, limit } = query;
    const after = readCursor(query.cursor, StudyKey);
    const found = await call.repository(Orders).list({
      where: [
        labId && sql`lab_id = ${labId}`,
        patientId && placedFor(sql`id = ${patientId}`),
        status && sql`status = any(${status})`,
        type && sql`type = ${type}`,
        placerNumber && sql`placer_number = ${placerNumber}`,
        accessionNumber && sql`upper(accession_number) = upper(${accessionNumber})`,
        q &&
          sql`placer_number = ${q} or upper(accession_number) = upper(${q}) or ${placedFor(matchingPatient(q, () => sql`false`))}`,
        after && sql`(created_at, id) < (${new Date(after[0])}, ${after[1]})`,
      ],
      orderBy: sql`created_at desc, id desc`,
      limit: limit + 1,
    });
    const { items, nextCursor } = toPage(found, limit, ({ createdAt, id }) => [createdAt, id]);
    call.audit.include(...items.map(audited));
    return { items: await presentOrders(call, items), nextCursor };
  }

  @Handle(api.getOrder)
  async get({ params }: Input<typeof api.getOrder>, call: Call): Promise<ShownOrder> {
    return show(call, await call.repository(Orders).find(params));
  }

  @Handle(api.editOrder)
  async edit({ params, body }: Input<typeof api.editOrder>, call: Call): Promise<ShownOrder> {
    const { type, codes, urgent, scheduledAt, ...details } = body;
    const order = admitToOrder(call, await call.repository(Orders).lock(params));
    if (type ?? codes) admitToOrder(call, Object.assign(order, await testOf(call, order.labId, { type, codes })));
    if (urgent !== undefined && urgent !== order.urgent) {
      call.require('mark-as-urgent:procedure', order);
      order.urgent = urgent;
    }
    if (scheduledAt !== undefined) order.scheduledAt = scheduledAt ? new Date(scheduledAt) : null;
    Object.assign(order, { details: { ...order.details, ...details }, updatedAt: new Date() });
    call.audit.note({ fields: Object.keys(body).join(',') });
    return show(call, order);
  }

  @Handle(api.cancelOrder)
  async cancel({ params, body }: Input<typeof api.cancelOrder>, call: Call): Promise<ShownOrder> {
    const order = admitToOrder(call, await call.repository(Orders).lock(params));
    if (body.reason) call.audit.note({ reason: body.reason });
    return show(call, Object.assign(order, { status: 'cancelled', updatedAt: new Date() }));
  }

  @Handle(api.enrolOrder)
  async enrol({ params, body }: Input<typeof api.enrolOrder>, call: Call): Promise<Shown> {
    return present(call, await this.enroller.enrol(call, await call.repository(Orders).find(params), body));
  }
}

async function show(call: Call, order: Order): Promise<ShownOrder> {
  return (await presentOrders(call, [order]))[0];
}
