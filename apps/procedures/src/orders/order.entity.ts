import { OrderDetails, type OrderStatus, type ProcedureType, TestCode, TestCodeTable } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const OrderEntity = defineEntity({
  name: 'Order',
  tableName: 'orders',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    type: p.text().$type<ProcedureType>(),
    status: p.text().$type<OrderStatus>(),
    patientId: p.uuid(),
    /** The latest that was enrolled for it. */
    procedureId: p.uuid().nullable(),
    placerNumber: p.text().nullable(),
    placerAuthority: p.text().nullable(),
    accessionNumber: p.text(),
    code: storedJson(TestCode).nullable(),
    urgent: p.boolean(),
    scheduledAt: p.datetime(3).nullable(),
    details: storedJson(OrderDetails),
    createdAt: p.datetime(3),
    updatedAt: p.datetime(3),
  },
});
export type Order = InferEntity<typeof OrderEntity>;

export const TestCodesEntity = defineEntity({
  name: 'TestCodes',
  tableName: 'test_codes',
  properties: { labId: p.uuid().primary(), codes: storedJson(TestCodeTable.shape.codes) },
});
